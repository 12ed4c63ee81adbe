// Loads the builtin types and functions. Each file declares its members as it is imported.
import "./types/object";
import "./types/descriptors";
import "./types/slice";
import "./types/numbers/int";
import "./types/numbers/float";
import "./types/numbers/complex";
import "./builtins/numbers";
import "./types/sequences";
import "./types/set";
import "./types/dict";
import "./builtins/iterators";
import "./builtins/aggregates";
import "./builtins/objects";
import "./types/str";
import "./types/reduce";
