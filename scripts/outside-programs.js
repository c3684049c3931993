// The outside programs that tests drive: how to find each, and how to get it.
import { findChromium, findFirefox, findGmsh, findGnuParallel, findProgram, findPython } from './find-program.js';

/** In continuous integration nothing may be skipped. */
export const IS_CI = !['', '0', 'false'].includes(process.env.CI ?? '');

const pythonReader = (title, module) => ({
  title,
  find: () => findPython('numpy', module),
  apt: [`python3-${title.toLowerCase()}`],
  elsewhere: `pip install ${title.toLowerCase()}`,
});

/** `apt` lists the package's names, to be tried in turn; `brew` and `winget` are what those commands install. */
export const PROGRAMS = {
  chromium: {
    title: 'Chromium, Chrome or Edge',
    find: findChromium,
    apt: ['chromium', 'chromium-browser'],
    elsewhere: 'npx playwright install chromium, or set CHROMIUM to its path',
  },
  firefox: {
    title: 'Firefox',
    find: findFirefox,
    apt: ['firefox-esr', 'firefox'],
    brew: '--cask firefox',
    winget: 'Mozilla.Firefox',
    elsewhere: 'download it from mozilla.org and set FIREFOX to its path',
  },
  git: { title: 'Git', find: () => findProgram('git'), apt: ['git'], brew: 'git', winget: 'Git.Git' },
  nec2c: { title: 'nec2c', find: () => findProgram('nec2c'), apt: ['nec2c'] },
  // On Windows, plain ngspice opens a window.
  ngspice: { title: 'ngspice', find: () => findProgram('ngspice_con', 'ngspice'), apt: ['ngspice'], brew: 'ngspice' },
  gmsh: { title: 'Gmsh', find: findGmsh, apt: ['gmsh'], brew: 'gmsh' },
  gerbv: { title: 'gerbv', find: () => findProgram('gerbv'), apt: ['gerbv'], brew: 'gerbv' },
  parallel: { title: 'GNU parallel', find: findGnuParallel, apt: ['parallel'], brew: 'parallel' },
  python: {
    title: 'Python 3',
    find: () => findPython(),
    apt: ['python3'],
    brew: 'python',
    elsewhere: 'download it from python.org, or set PYTHON to its path',
  },
  numpy: pythonReader('NumPy', 'numpy'),
  skrf: pythonReader('scikit-rf', 'skrf'),
  ezdxf: pythonReader('ezdxf', 'ezdxf'),
  meshio: pythonReader('meshio', 'meshio'),
};

export function howToGet(name, platform = process.platform) {
  const { apt, brew, winget, elsewhere = 'download or build it and put it on PATH' } = PROGRAMS[name];
  const command = {
    linux: `sudo apt-get install ${apt[0]}`,
    darwin: brew && `brew install ${brew}`,
    win32: winget && `winget install ${winget}`,
  }[platform];
  return command ? `${command}; or ${elsewhere}` : elsewhere;
}

export const describeMissing = (name) => `${PROGRAMS[name].title} was not found. To get it: ${howToGet(name)}.`;
