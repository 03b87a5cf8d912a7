import type { Job, Message } from './protocol';

/** Runs one job at a time in a worker, which stays warm between jobs. */
export class Runner {
  private worker: Worker | undefined;

  constructor(
    private readonly onMessage: (message: Message) => void,
    private readonly onCrash: () => void,
  ) {}

  start(job: Job): void {
    this.worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    this.worker.onmessage = ({ data }: MessageEvent<Message>): void => this.onMessage(data);
    this.worker.onerror = (): void => {
      this.stop();
      this.onCrash();
    };
    this.worker.postMessage(job);
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}
