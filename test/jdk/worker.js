/** Runs one job, in the Node process that Bridge.java starts, and prints its tally. */
import { pathToFileURL } from 'node:url';
import { Bridge } from './bridge/bridge.js';
import { jobs } from './jobs.js';
import { jdkSide, librarySide } from './sides.js';
import { Tally } from './tally.js';

const { job, options } = JSON.parse(process.argv[2]);

const bridge = new Bridge();
const jdk = jdkSide(bridge);
const tested = options['on-jdk'] ? jdk : librarySide(await import(pathToFileURL(options.package)));
const tally = new Tally();

jobs
  .get(job)
  .check({ bridge, jdk, tested, tally, seed: Number(options.seed), record: options.record });
bridge.host.print(JSON.stringify(tally));
