import { javaArgumentConverter } from './java-arguments.js';

/** The library has no spliterators or streams. Serialization is a feature that no subject claims. */
const MEANINGLESS = /^Collection(Spliterator|Stream)Tester\./;

/** Runs Guava's suite on one subject. */
export function checkContract(subject, { bridge, jdk, tested, tally }) {
  const onJdk = tested === jdk;
  if (!onJdk) bridge.convertArgument = javaArgumentConverter(bridge, tested);

  const AnEnum = bridge.load('com.google.common.collect.testing.AnEnum');
  const ContractSuite = bridge.load('ContractSuite');
  const suite = new ContractSuite(subject.contract, subject.features, (contents) =>
    subject.create(tested, contents, AnEnum),
  );
  const run = (index) => bridge.scoped(() => suite.run(index));

  suite.names().forEach((name, index) => {
    if (MEANINGLESS.test(name)) tally.leaveOut('spliterators and streams');
    else if (!subject.jdkFails?.test(name)) tally.record(name, run(index));
    else if (onJdk && run(index) === null) tally.record(name, 'is left out, but the JDK passes it');
    else tally.leaveOut('the JDK fails them');
  });
}
