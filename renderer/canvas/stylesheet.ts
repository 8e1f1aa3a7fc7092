import type { NodeSingular, StylesheetJson } from 'cytoscape';
import { GROUP_COLOUR } from '../../src/report/charts/scales';
import { FONT_SIZE } from './labels';

/** Reads its colours from the page, so call it again when the theme changes. */
export function canvasStyle(): StylesheetJson {
  const page = getComputedStyle(document.body);
  const [ink, muted, ground, accent] = ['ink', 'muted', 'ground', 'accent'].map((name) =>
    page.getPropertyValue(`--${name}`).trim(),
  );
  const size = { width: 'data(size)', height: 'data(size)' };
  const halo = { 'underlay-color': accent, 'underlay-opacity': 0.3, 'underlay-padding': 6 };
  return [
    {
      selector: 'core',
      style: {
        'active-bg-opacity': 0,
        'selection-box-color': accent,
        'selection-box-border-color': accent,
        'selection-box-opacity': 0.15,
      },
    },
    {
      selector: 'node, edge',
      style: {
        label: 'data(label)',
        color: ink,
        'font-family': page.fontFamily,
        'font-size': FONT_SIZE,
        'font-weight': 500,
        'line-height': 1.25,
        'text-wrap': 'wrap',
        'text-valign': 'center',
        'text-margin-x': (element: NodeSingular) => Number(element.data('labelX')),
        'text-margin-y': (element: NodeSingular) => Number(element.data('labelY')),
        'overlay-opacity': 0,
        'z-index-compare': 'manual',
      },
    },
    {
      selector: '.link, .site, .hub',
      style: {
        'text-background-color': ground,
        'text-background-opacity': 0.85,
        'text-background-padding': '2px',
        'text-background-shape': 'roundrectangle',
      },
    },
    // Cells let clicks through, or nothing inside one could be placed or panned; the select tool finds them itself.
    {
      selector: '.cell',
      style: {
        ...size,
        events: 'no',
        'background-color': 'data(colour)',
        'background-opacity': 0.16,
        'border-color': 'data(colour)',
        'border-width': 1.25,
        'z-index': 0,
      },
    },
    { selector: '.caption', style: { events: 'no', width: 1, height: 1, 'background-opacity': 0, 'z-index': 5 } },
    { selector: '.cell.chosen', style: { 'background-opacity': 0.28, 'border-width': 3 } },
    {
      selector: '.range',
      style: {
        ...size,
        events: 'no',
        'background-opacity': 0,
        'border-color': accent,
        'border-opacity': 0.6,
        'border-width': 1,
        'border-style': 'dashed',
        'z-index': 1,
      },
    },
    {
      selector: '.spoke',
      style: {
        events: 'no',
        width: 1,
        'curve-style': 'straight',
        'line-color': GROUP_COLOUR,
        'line-opacity': 0.35,
        'z-index': 2,
      },
    },
    { selector: '.spoke.lit', style: { width: 1.5, 'line-opacity': 0.9 } },
    {
      selector: '.link',
      style: {
        width: 2.5,
        'curve-style': 'straight',
        'line-color': 'data(colour)',
        'target-arrow-color': 'data(colour)',
        'target-arrow-shape': 'triangle',
        'z-index': 4,
      },
    },
    { selector: '.link.parallel', style: { 'curve-style': 'bezier', 'control-point-step-size': 46 } },
    { selector: '.link.broken', style: { 'line-style': 'dashed' } },
    { selector: '.link.chosen', style: { ...halo, 'z-index': 5 } },
    {
      selector: '.site',
      style: {
        ...size,
        color: muted,
        'background-color': ink,
        'border-color': ground,
        'border-width': 1.5,
        'z-index': 6,
      },
    },
    { selector: '.site.quiet', style: { 'background-color': muted, 'background-opacity': 0.55, 'z-index': 3 } },
    { selector: '.site.sender', style: { 'background-color': 'data(colour)', 'z-index': 7 } },
    {
      selector: '.hub',
      style: { shape: 'diamond', width: 22, height: 22, 'background-color': GROUP_COLOUR, 'z-index': 5 },
    },
    {
      selector: '.site.chosen, .hub.chosen',
      style: { ...halo, 'underlay-shape': 'ellipse', color: ink, 'z-index': 8 },
    },
  ] as StylesheetJson;
}
