export interface VersionInfo {
  name: string;
  note: string;
  /** ISO 8601, in UTC. */
  savedAt: string;
}
