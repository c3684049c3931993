// Installs the outside programs that tests drive, unless they are on PATH: node scripts/install-programs.js NAME...
import { spawnSync } from 'node:child_process';
import { findChromium, findProgram, findPython } from './find-program.js';

function isPresent(name) {
  if (!name.startsWith('python3-'))
    return Boolean(name === 'chromium' ? findChromium() : findProgram(name, name.replace('-esr', '')));
  const module = name.slice('python3-'.length).replace('scikit-rf', 'skrf');
  return spawnSync(findPython(), ['-c', `import importlib.util as u; exit(not u.find_spec("${module}"))`]).status === 0;
}

const run = (command, ...args) =>
  spawnSync(command, args, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } }).status ===
  0;

function installWithApt(names) {
  const apt = process.getuid?.() === 0 ? ['apt-get'] : ['sudo', '-n', 'apt-get'];
  run(...apt, 'update', '-qq');
  run(...apt, 'install', '-y', '-qq', '--no-install-recommends', ...names);
}

const missing = () => process.argv.slice(2).filter((name) => !isPresent(name));
if (missing().length > 0 && findProgram('apt-get')) installWithApt(missing());
for (const name of missing()) {
  if (name === 'chromium' && run(process.execPath, 'node_modules/@playwright/test/cli.js', 'install', name)) continue;
  console.error(`Could not install ${name}. Install it with your package manager and put it on PATH.`);
  process.exitCode = 1;
}
