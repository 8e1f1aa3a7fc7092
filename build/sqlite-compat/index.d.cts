export function nativeBinding(): string | undefined;
