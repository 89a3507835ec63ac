import { InputError } from "../errors/input-error.js";
import { identityOfFile, identityOfInput, identityOfOutput } from "./file-identity.js";

/** The files that one run reads and writes. It refuses a file that would be written twice, or read and written. */
export class FileClaims {
  private readonly inputs = new Set<string>();
  private readonly seen = new Set<string>();
  private readonly outputs = new Map<string | undefined, { readonly file: string; readonly writer: string }>();

  /** `-` is standard input. */
  read(path: string): void {
    if (this.seen.has(path)) return;
    this.seen.add(path);
    const identity = identityOfInput(path);
    if (identity === undefined) return;
    this.inputs.add(identity);
    const output = this.outputs.get(identity);
    if (output !== undefined) throw inputWouldBeLost(output.file);
  }

  /** `writer` says what writes there, as in `‹html›`. */
  write(file: string, writer: string): void {
    const identity = identityOfOutput(file);
    if (identity === undefined) return;
    if (this.inputs.has(identity)) throw inputWouldBeLost(file);
    const earlier = this.outputs.get(identity)?.writer;
    if (earlier !== undefined) throw outputWouldBeLost(file, earlier, writer);
    this.outputs.set(identity, { file, writer });
  }

  /** Refuses an output to which the shell has also sent standard output or standard error, unless it asks for those. */
  checkStandardStreams(): void {
    for (const [descriptor, stream] of [[1, "standard output"] as const, [2, "standard error"] as const]) {
      const output = this.outputs.get(identityOfFile(descriptor));
      if (output && !/^\/(dev|proc)\/(std|fd\/|self\/)/.test(output.file)) {
        throw outputWouldBeLost(output.file, output.writer, stream);
      }
    }
  }
}

function inputWouldBeLost(file: string): InputError {
  return new InputError("this file is also the input, and would be lost. Write to another.", { file });
}

function outputWouldBeLost(file: string, first: string, second: string): InputError {
  return new InputError(`${first} and ${second} both go to this file, and one would be lost. Give each its own.`, {
    file,
  });
}

let ofCommand: FileClaims | undefined;

/** The claims of the command that this process runs. From the first call on, they hear of every input. */
export function commandClaims(): FileClaims {
  ofCommand ??= new FileClaims();
  return ofCommand;
}

/** Called for every file that is read, or that a scenario names. It does nothing in a program that uses the library. */
export function noteInput(path: string): void {
  ofCommand?.read(path);
}
