import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const { JAVA_HOME, JAR_DIR = '/usr/share/java' } = process.env;
const JARS = ['guava.jar', 'guava-testlib.jar', 'junit4.jar'].map((jar) => join(JAR_DIR, jar));
const SOURCES = fileURLToPath(new URL('java', import.meta.url));
const WORKER = fileURLToPath(new URL('worker.js', import.meta.url));

/** A job mostly waits for Node, so a JVM that starts fast and keeps to one thread does best. */
const JVM_FLAGS = ['-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-Dfile.encoding=UTF-8'];

const tool = (name) => (JAVA_HOME ? join(JAVA_HOME, 'bin', name) : name);

/** Compiles the Java half into a folder that lasts as long as this process. Returns a class path. */
export function compile() {
  const missing = JARS.find((jar) => !existsSync(jar));
  if (missing) {
    throw new Error(
      `${missing} is missing. Install libguava-testlib-java and junit4, or set JAR_DIR.`,
    );
  }
  const classes = mkdtempSync(join(tmpdir(), 'evermap-jdk-'));
  process.on('exit', () => rmSync(classes, { recursive: true }));

  const classPath = [classes, ...JARS].join(delimiter);
  const sources = readdirSync(SOURCES).map((file) => join(SOURCES, file));
  const args = ['-Xlint:-classfile,-path', '-cp', classPath, '-d', classes, ...sources];
  execFileSync(tool('javac'), args, { stdio: 'inherit' });
  return classPath;
}

/** Runs a job and returns its tally. */
export async function runJob(classPath, job, options) {
  const worker = [process.execPath, WORKER, JSON.stringify({ job, options })];
  const java = spawn(tool('java'), [...JVM_FLAGS, '-cp', classPath, 'Bridge', ...worker], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [output, [status]] = await Promise.all([text(java.stdout), once(java, 'close')]);
  if (status === 0) return JSON.parse(output);
  return { passed: 0, failed: 1, failures: [`The job ended with status ${status}.`], leftOut: {} };
}
