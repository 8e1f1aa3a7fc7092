/** Made from docs/ by build/manual.js. */
declare module 'virtual:manual' {
  export interface ManualPage {
    file: string;
    title: string;
    html: string;
  }
  export const parts: { title: string; pages: ManualPage[] }[];
}
