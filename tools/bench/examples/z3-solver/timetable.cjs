const start = require('./start.cjs');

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

start(async ({ AtMost, Bool, isTrue, Optimize, Or, PbEq }) => {
  const lesson = (group, subject, day, hour) => Bool.const(`${group} ${subject} ${day} ${hour}`);
  const solver = new Optimize();
  const wishes = [];
  for (const day of DAYS) {
    for (const hour of HOURS) {
      for (const group of CLASSES) {
        const options = SUBJECTS.map(({ name }) => lesson(group, name, day, hour));
        solver.add(AtMost(options, 1));
        if (hour === 14) wishes.push([Or(...options).not(), day === 'Fri' ? 3 : 1]);
      }
      for (const { name, dayOff } of SUBJECTS) {
        const options = CLASSES.map((group) => lesson(group, name, day, hour));
        solver.add(AtMost(options, 1));
        if (day === dayOff) wishes.push([Or(...options).not(), 2]);
      }
    }
  }
  for (const group of CLASSES) {
    for (const { name, lessons } of SUBJECTS) {
      const byDay = DAYS.map((day) => HOURS.map((hour) => lesson(group, name, day, hour)));
      solver.add(PbEq(byDay.flat(), byDay.flat().fill(1), lessons));
      solver.add(...byDay.map((options) => AtMost(options, 1)));
    }
  }
  for (const [formula, weight] of wishes) solver.addSoft(formula, weight);
  await solver.check();
  const model = solver.model();
  const holds = (formula) => isTrue(model.eval(formula, true));
  const cost = wishes.reduce((sum, [formula, weight]) => sum + (holds(formula) ? 0 : weight), 0);
  console.log(`weight of the wishes not met: ${cost}`);
  for (const group of CLASSES) {
    console.log(`\n${group}`);
    for (const day of DAYS) {
      const taught = HOURS.map((hour) => SUBJECTS.find(({ name }) => holds(lesson(group, name, day, hour))));
      console.log(day, taught.map((subject) => (subject?.name ?? '-').padEnd(8)).join(''));
    }
  }
});
