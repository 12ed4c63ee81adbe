// Loads the builtin types and functions. Each file declares its members as it is imported.
import "./types/object";
import "./types/descriptors";
import "./types/slice";
