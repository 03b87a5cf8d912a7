import { atMost, type Bool, bool, createSolver, exactly, optimize, or, prefer } from '@eos/solver';

const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'];
const HOURS = [9, 10, 11, 14];
const CLASSES = ['7a', '7b', '7c'];
/** Each subject has one teacher, who would like one day off. */
const SUBJECTS = [
  { name: 'maths', lessons: 5, dayOff: 'Fri' },
  { name: 'english', lessons: 4, dayOff: 'Mon' },
  { name: 'science', lessons: 3, dayOff: 'Fri' },
  { name: 'history', lessons: 2, dayOff: 'Wed' },
  { name: 'art', lessons: 2, dayOff: 'Mon' },
  { name: 'sport', lessons: 2, dayOff: 'Tue' },
];

const lesson = (group: string, subject: string, day: string, hour: number): Bool =>
  bool(`${group} ${subject} ${day} ${hour}`);

const solver = createSolver();
const wishes: [formula: Bool, weight: number][] = [];
for (const day of DAYS) {
  for (const hour of HOURS) {
    // Neither a class nor a teacher can be in two places at once.
    for (const group of CLASSES) {
      const options = SUBJECTS.map(({ name }) => lesson(group, name, day, hour));
      solver.assert(atMost(1, options));
      if (hour === 14) wishes.push([or(options).not(), day === 'Fri' ? 3 : 1]);
    }
    for (const { name, dayOff } of SUBJECTS) {
      const options = CLASSES.map((group) => lesson(group, name, day, hour));
      solver.assert(atMost(1, options));
      if (day === dayOff) wishes.push([or(options).not(), 2]);
    }
  }
}
for (const group of CLASSES) {
  for (const { name, lessons } of SUBJECTS) {
    const byDay = DAYS.map((day) => HOURS.map((hour) => lesson(group, name, day, hour)));
    solver.assert(exactly(lessons, byDay.flat()));
    solver.assert(byDay.map((options) => atMost(1, options)));
  }
}

const result = optimize(solver, prefer(wishes));
if (result.status !== 'optimal') throw new Error(`no timetable: ${result.status}`);
console.log(`weight of the wishes not met: ${result.value}`);
for (const group of CLASSES) {
  console.log(`\n${group}`);
  for (const day of DAYS) {
    const taught = HOURS.map((hour) => SUBJECTS.find(({ name }) => result.model.get(lesson(group, name, day, hour))));
    console.log(day, taught.map((subject) => (subject?.name ?? '-').padEnd(8)).join(''));
  }
}
