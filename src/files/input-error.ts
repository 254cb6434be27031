/** Bad usage or unreadable input. The command line prints the message as one line and exits with status 2. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

const CAUSES: Record<string, string> = {
  ENOENT: "it does not exist",
  ENOTDIR: "it does not exist",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "its name is too long",
};

/** Runs a call to the operating system, and words its failure for the user. */
export function reading<T>(location: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`Cannot read ${location}: ${CAUSES[code] ?? message}.`);
  }
}
