/** The theory with some members of its modules replaced by `change`, and some of their contexts by `intercept`. */
export function tampered(theory, { change = () => ({}), intercept = () => ({}) }) {
  const overlay = (target, changes) =>
    new Proxy(target, {
      get(_, key) {
        const member = key in changes ? changes[key] : target[key];
        return typeof member === 'function' ? member.bind(target) : member;
      },
    });
  const engines = theory.engines.map((engine) => ({
    ...engine,
    create(context, problem) {
      const module = engine.create(overlay(context, intercept(context)), problem);
      return overlay(module, change(module));
    },
  }));
  return { ...theory, engines };
}
