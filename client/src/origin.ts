/** `at name (path:line:column)` in V8, `name@path:line:column` elsewhere. */
const FRAME: RegExp = /^(?:.*?[(@]|\s*at (?:async )?)(.*[/\\])([^/\\]+?)(?:\?[^:]*)?(:\d+:\d+)\)?$/;

function currentFrames(): { folder: string; place: string }[] {
  return (new Error().stack ?? "").split("\n").flatMap((line) => {
    const [, folder, file, position] = FRAME.exec(line) ?? [];
    return folder === undefined || folder.startsWith("node:") ? [] : [{ folder, place: `${file}${position}` }];
  });
}

/**
 * Where the user's program called into this package, as `app.ts:12:8`. The folder stays on the user's machine.
 * Undefined if a bundler has merged the two.
 */
export function callerOrigin(): string | undefined {
  const frames = currentFrames();
  const ownFolder = frames[0]?.folder ?? "";
  return frames.find((frame) => !frame.folder.startsWith(ownFolder))?.place;
}
