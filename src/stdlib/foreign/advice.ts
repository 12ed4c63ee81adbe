// What to tell a user whose import cannot be served.

import type { PythonStart } from "../../protocol/python";
import { didYouMean, findAttribute, strValue, toArray } from "../../runtime/core";
import { sysModule } from "../../runtime/modules/sys";
import { disk } from "../../runtime/system/disk";
import { STANDARD_MODULES } from "..";

/** The packages that are installed under another name than they are imported by. */
const PACKAGE_NAMES = new Map(
  Object.entries({
    attr: "attrs",
    Bio: "biopython",
    bs4: "beautifulsoup4",
    Crypto: "pycryptodome",
    cv2: "opencv-python",
    dateutil: "python-dateutil",
    discord: "discord.py",
    dns: "dnspython",
    docx: "python-docx",
    dotenv: "python-dotenv",
    fitz: "pymupdf",
    git: "GitPython",
    github: "PyGithub",
    googleapiclient: "google-api-python-client",
    jose: "python-jose",
    jwt: "PyJWT",
    magic: "python-magic",
    mpl_toolkits: "matplotlib",
    mysql: "mysql-connector-python",
    MySQLdb: "mysqlclient",
    OpenSSL: "pyOpenSSL",
    PIL: "pillow",
    pkg_resources: "setuptools",
    pptx: "python-pptx",
    psycopg2: "psycopg2-binary",
    serial: "pyserial",
    skimage: "scikit-image",
    sklearn: "scikit-learn",
    slugify: "python-slugify",
    speech_recognition: "SpeechRecognition",
    telegram: "python-telegram-bot",
    usb: "pyusb",
    win32api: "pywin32",
    win32com: "pywin32",
    yaml: "pyyaml",
    zmq: "pyzmq",
  }),
);

const TIME_IT = "To find what is slow, time parts of the script with time.perf_counter().";
const PRINT_IT = "Print the values that you want to see, or use traceback.print_exc().";
const IMPORT_IT = "Import the file and call its functions, or use exec(...).";

/** Modules that would look at the helper Python, and so say nothing true about the script. */
export const REFUSED_MODULES = new Map(
  Object.entries({
    bdb: PRINT_IT,
    code: IMPORT_IT,
    cProfile: TIME_IT,
    dis: "The script is compiled to JavaScript, so it has no bytecode.",
    doctest: "Write the examples as assert statements, or as a unittest.TestCase.",
    faulthandler: PRINT_IT,
    multiprocessing:
      "To run many actions at once, use parallel(...). To run other programs, use subprocess.",
    pdb: PRINT_IT,
    profile: TIME_IT,
    runpy: IMPORT_IT,
    signal: "To react to Ctrl-C, catch KeyboardInterrupt. To clean up, use 'finally' or atexit.",
    trace: PRINT_IT,
    tracemalloc: "Watch the memory of the lamia process with your system's tools.",
  }),
);

export function noPythonAdvice(reason: string): string {
  return `No Python could be started: ${reason}. Install Python 3.8 or later, or set LAMIA_PYTHON to its path`;
}

function userModuleNames(): string[] {
  return toArray(findAttribute(sysModule, "path") ?? "")
    .flatMap((entry) => strValue(entry) ?? [])
    .filter((folder) => disk.find(folder)?.isDirectory())
    .flatMap((folder) => disk.list(folder))
    .flatMap(({ name }) => /^(\w+)\.(?:lm|py)$/.exec(name)?.[1] ?? []);
}

export function installAdvice(name: string, python: PythonStart): string {
  const [top] = name.split(".");
  const known = PACKAGE_NAMES.get(top);
  const candidates = [...Object.keys(STANDARD_MODULES), ...userModuleNames()];
  const slip = known === undefined ? didYouMean(name, candidates) : undefined;
  const install = `pip install ${known ?? top}`;
  let advice: string;
  if (!python.isRunning) {
    advice = `'${top}' is not built into lamia, so it needs your own Python. ${noPythonAdvice(python.reason)}. Unless it comes with Python, then run: ${install}`;
  } else if (name !== top) {
    advice = `Check the spelling, and that your version of '${top}' has this module.`;
  } else {
    const command = python.command.includes(" ") ? `"${python.command}"` : python.command;
    advice = `${slip === undefined ? "Install" : "If not, install"} it with: ${command} -m ${install}`;
  }
  return slip === undefined ? advice : `${slip} ${advice}`;
}
