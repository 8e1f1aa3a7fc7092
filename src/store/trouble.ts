/** Why a project that is open no longer matches its file. */
export interface FileTrouble {
  /** `changed`: someone went on from what we stored. After `replaced` or `unreadable`, our work may be nowhere else. */
  kind: 'changed' | 'replaced' | 'unreadable';
  message: string;
}
