import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const { JAVA_HOME, NEWER_JAVA_HOME, JAR_DIR = '/usr/share/java' } = process.env;
const JARS = ['guava.jar', 'guava-testlib.jar', 'junit4.jar'].map((jar) => join(JAR_DIR, jar));
const SOURCES = fileURLToPath(new URL('java', import.meta.url));
const WORKER = fileURLToPath(new URL('worker.js', import.meta.url));

/** A job mostly waits for Node, so a JVM that starts fast and keeps to one thread does best. */
const JVM_FLAGS = ['-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-Dfile.encoding=UTF-8'];

/** Where Linux and macOS install JDKs, and the way from each one's folder to its home. */
const JDK_FOLDERS = { '/usr/lib/jvm': '', '/Library/Java/JavaVirtualMachines': 'Contents/Home' };

const tool = (name, home = JAVA_HOME) => (home ? join(home, 'bin', name) : name);

/** The version of the JDK in `home`, or 0 if there is none. */
function versionOf(home) {
  const release = join(home, 'release');
  if (!existsSync(release) || !existsSync(tool('javac', home))) return 0;
  return Number(/^JAVA_VERSION="(\d+)/m.exec(readFileSync(release, 'utf8'))?.[1] ?? 0);
}

/** The home of a JDK that has the sequenced methods, if one is installed. */
export function findNewerJdk() {
  if (NEWER_JAVA_HOME) return NEWER_JAVA_HOME;
  if (JAVA_HOME && versionOf(JAVA_HOME) >= 21) return JAVA_HOME;
  // The newest can run the classes that any other has compiled.
  return Object.entries(JDK_FOLDERS)
    .filter(([folder]) => existsSync(folder))
    .flatMap(([folder, home]) => readdirSync(folder).map((name) => join(folder, name, home)))
    .filter((home) => versionOf(home) >= 21)
    .sort((a, b) => versionOf(b) - versionOf(a))[0];
}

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

/** Runs a job, on the JDK in `home` if that is given, and returns its tally. */
export async function runJob(classPath, job, options, home) {
  const worker = [process.execPath, WORKER, JSON.stringify({ job, options })];
  const java = spawn(tool('java', home), [...JVM_FLAGS, '-cp', classPath, 'Bridge', ...worker], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [output, [status]] = await Promise.all([text(java.stdout), once(java, 'close')]);
  if (status === 0) return JSON.parse(output);
  return { passed: 0, failed: 1, failures: [`The job ended with status ${status}.`], leftOut: {} };
}
