import { nativeModule } from "../../runtime/core";
import "./pure-methods";
import "./disk-methods";
import {
  PyPath,
  pathType,
  posixPathType,
  purePathType,
  purePosixPathType,
  pureWindowsPathType,
  windowsPathType,
} from "./path";

export { PyPath, pathType };

export default nativeModule("pathlib", {
  Path: pathType,
  PosixPath: posixPathType,
  WindowsPath: windowsPathType,
  PurePath: purePathType,
  PurePosixPath: purePosixPathType,
  PureWindowsPath: pureWindowsPathType,
});
