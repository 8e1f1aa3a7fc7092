import type { Figure } from '../../core/models/figures';
import type { Markup } from '../markup';
import { drawDiagram } from './diagram';
import type { Palette } from './palette';
import { drawPlot } from './plot';

/** A plot fills `width`; a diagram takes the size it needs. */
export function drawFigure(figure: Figure, palette: Palette, width: number): Markup {
  return figure.type === 'plot' ? drawPlot(figure, palette, width) : drawDiagram(figure, palette);
}
