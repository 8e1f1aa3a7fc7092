export interface Palette {
  ink: string;
  muted: string;
  line: string;
  ground: string;
  /** For series, in order; distinguishable under the common kinds of colour blindness. */
  series: string[];
  alert: string;
}

export const PALETTES: Record<'light' | 'dark', Palette> = {
  light: {
    ink: '#1c2430',
    muted: '#5a6577',
    line: '#dde1e7',
    ground: '#ffffff',
    series: ['#2660c4', '#d9730d', '#148a74', '#9266cc', '#6b7585'],
    alert: '#bb2d16',
  },
  dark: {
    ink: '#e4e8ee',
    muted: '#9ba6b6',
    line: '#2e3642',
    ground: '#1c2129',
    series: ['#7aaaf7', '#f0a050', '#4cc4a8', '#b794ec', '#9ba6b6'],
    alert: '#ff8d78',
  },
};
