/** The engine cannot ask how much memory it has. A host that knows says so; otherwise nothing is refused for its size. */
let roomBytes = Infinity;

export function setHeapRoom(bytes: number): void {
  roomBytes = bytes;
}

export function heapRoom(): number {
  return roomBytes;
}
