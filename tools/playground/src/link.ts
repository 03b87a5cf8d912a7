/** What a link carries. It is all in the fragment, which browsers do not send to the server. */
export interface Shared {
  readonly script: string;
  readonly engines: string;
}

export function fragmentFor({ script, engines }: Shared): string {
  return `#${new URLSearchParams({ engines, script })}`;
}

export function readFragment(fragment: string): Shared | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const script = fields.get('script');
  return script === null
    ? undefined
    : { script, engines: fields.get('engines') === 'constructing' ? 'constructing' : 'default' };
}
