// A test chooses files as it does in a browser: `input.files = dataTransfer.files`.
import { expose, patch, watchers } from "../base/patch.ts";

class FileList {
  [index: number]: File;
  length = 0;

  item(index: number): File | null {
    return this[index] ?? null;
  }

  [Symbol.iterator](): Iterator<File> {
    return Array.prototype.values.call(this);
  }
}

/** Only as much of it as it takes to make a list of files. */
class DataTransfer {
  readonly files = new FileList();
  readonly items = { add: (file: File): void => void Array.prototype.push.call(this.files, file) };
}

const chosen = new WeakMap<Element, FileList>();

/** Adds `files` to inputs. */
export function installFiles(): void {
  expose({ DataTransfer, FileList });
  patch([HTMLInputElement], {
    get files(): FileList | null {
      if (this.type !== "file") return null;
      if (!chosen.has(this)) chosen.set(this, new FileList());
      return chosen.get(this)!;
    },
    set files(files: FileList | null) {
      if (files === null) return;
      if (!(files instanceof FileList)) {
        throw new TypeError("files takes the files of a DataTransfer");
      }
      chosen.set(this, files);
    },
  });
  watchers.reset.push((control) => chosen.delete(control));
}
