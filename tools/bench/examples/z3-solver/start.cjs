/** Runs a program with a context of the z3-solver whose path is the first argument, and then stops its threads. */
module.exports = async function start(program) {
  const { Context } = await require(process.argv[2]).init();
  await program(Context('main'));
  process.stdout.write('', () => process.exit(0));
};
