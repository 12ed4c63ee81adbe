import { nativeModule } from "../../runtime/core";
import "./pure-methods";
import "./disk-methods";
import {
  constructPath,
  PyPath,
  pathType,
  posixPathType,
  purePathType,
  purePosixPathType,
  pureWindowsPathType,
  windowsPathType,
} from "./path";

export { PyPath, pathType };

/** `Path(text)`. */
export function makePath(text: string): PyPath {
  return constructPath(pathType, [text]);
}

export default nativeModule("pathlib", {
  Path: pathType,
  PosixPath: posixPathType,
  WindowsPath: windowsPathType,
  PurePath: purePathType,
  PurePosixPath: purePosixPathType,
  PureWindowsPath: pureWindowsPathType,
});
