/** A run cannot go on for a reason outside its input, such as a full disk. The message is complete for a user. */
export class RunError extends Error {
  override readonly name = 'RunError';
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'something else has taken that name',
  EFBIG: 'the limit on the size of a file is reached',
  EIO: 'the disk reports an input/output error',
  EISDIR: 'it is a folder',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of the path is not a folder',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Why a call to the system failed, in words that can follow a colon. */
export function reasonOf(error: unknown): string {
  return REASONS[codeOf(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));
}

/** Runs an action that changes `path`, and puts its failure into words. */
export function writing<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    throw new RunError(`Cannot write ${path}: ${reasonOf(error)}.`, { cause: error });
  }
}
