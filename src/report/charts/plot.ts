import { BarChart, LineChart, ScatterChart } from 'echarts/charts';
import { GridComponent, LegendPlainComponent, MarkLineComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { LabelLayout } from 'echarts/features';
import { SVGRenderer } from 'echarts/renderers';
import type { Axis, Plot } from '../../core/models/figures';
import type { Point } from '../../core/plan/geography';
import { formatNumber } from '../../core/text/format';
import { headingOf } from '../../core/text/table';
import { escapedElsewhere, type Markup } from '../markup';
import type { Palette } from './palette';

use([
  BarChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendPlainComponent,
  MarkLineComponent,
  LabelLayout,
  SVGRenderer,
]);

export const PLOT_HEIGHT = 280;

export interface PlotOptions {
  /** Draws a dot at each point. */
  dotted?: boolean;
  /** Where a logarithmic y axis starts. */
  floor?: number;
  /** Points whose place in the picture is wanted. */
  locate?: [x: number, y: number][];
}

export function tickText(value: number, unit?: string): string {
  return unit === '%' ? `${formatNumber(100 * value, 4)}%` : formatNumber(value, 4);
}

function axisOption(axis: Axis, palette: Palette): object {
  return {
    type: axis.log ? 'log' : 'value',
    name: headingOf(axis),
    nameLocation: 'middle',
    nameTextStyle: { color: palette.muted },
    axisLine: { onZero: false, lineStyle: { color: palette.muted } },
    splitLine: { lineStyle: { color: palette.line } },
    axisLabel: {
      color: palette.muted,
      hideOverlap: true,
      formatter: (value: number) => tickText(value, axis.unit),
    },
  };
}

function seriesOptions(
  { series, marks = [], guide, y, categories }: Plot,
  palette: Palette,
  dotted?: boolean,
): object[] {
  const drawable = (value: number | null): number | null => (y.log && value !== null && value <= 0 ? null : value);
  const curves = series.map(({ label, points, style }) => ({
    name: label,
    type: style === 'bars' ? 'bar' : 'line',
    data: points.map(([across, up]) => [across, drawable(up)]),
    showSymbol: dotted || points.length < 3 || categories !== undefined,
    barMaxWidth: 36,
    lineStyle: { width: 2, type: style === 'dashed' ? 'dashed' : 'solid' },
  }));
  const xs = series.flatMap(({ points }) => points.map(([across]) => across));
  const isNearAxis = (across: number): boolean => xs.filter((other) => other < across).length < 0.1 * xs.length;
  const halo = { color: palette.ink, textBorderColor: palette.ground, textBorderWidth: 3 };
  const singledOut = {
    type: 'scatter',
    symbolSize: 9,
    z: 5,
    itemStyle: { color: palette.ink, opacity: 1 },
    labelLayout: { hideOverlap: true },
    data: marks.map(({ x, y: up, label }) => ({
      value: [x, drawable(up)],
      label: { ...halo, show: true, position: 'top', align: isNearAxis(x) ? 'left' : 'center', formatter: () => label },
    })),
    markLine: guide && {
      symbol: 'none',
      precision: -1,
      lineStyle: { color: palette.muted, type: 'dashed' },
      data: [
        {
          yAxis: guide.y,
          label: { ...halo, color: palette.muted, position: 'insideEndTop', formatter: () => guide.label },
        },
      ],
    },
  };
  // An unseen point stretches the axis to hold the guide.
  const first = series.at(0)?.points.at(0);
  const anchor = guide && first ? [{ type: 'scatter', symbolSize: 0, data: [[first[0], drawable(guide.y)]] }] : [];
  return [...curves, singledOut, ...anchor];
}

/** ECharts keeps the widths of texts in a plain object, where a line such as "__proto__" would write into a prototype. */
const measurable = (text: string): string => text.replace(/^\w+$/gm, (line) => (line in {} ? `${line} ` : line));

function withMeasurableTexts(plot: Plot): Plot {
  const labelled = <Part extends { label: string }>(part: Part): Part => ({ ...part, label: measurable(part.label) });
  return {
    ...plot,
    x: labelled(plot.x),
    y: labelled(plot.y),
    series: plot.series.map(labelled),
    marks: plot.marks?.map(labelled),
    categories: plot.categories?.map(measurable),
  };
}

export function layOutPlot(
  given: Plot,
  palette: Palette,
  width: number,
  { dotted, floor, locate = [] }: PlotOptions,
): { svg: Markup; places: Point[] } {
  const plot = withMeasurableTexts(given);
  const chart = init(null, null, { renderer: 'svg', ssr: true, width, height: PLOT_HEIGHT });
  const hasLegend = plot.series.length > 1;
  const across = plot.categories
    ? {
        type: 'category',
        data: plot.categories,
        axisLabel: { color: palette.muted, hideOverlap: true, width: 90, overflow: 'truncate' },
      }
    : plot.series.some(({ style }) => style === 'bars')
      ? { scale: true }
      : { min: 'dataMin', max: 'dataMax' };
  try {
    chart.setOption({
      animation: false,
      color: palette.series,
      textStyle: { fontFamily: 'inherit', fontSize: 12 },
      grid: {
        left: 16,
        right: 28,
        top: hasLegend ? 48 : 26,
        bottom: 12,
        outerBoundsMode: 'same',
        outerBoundsContain: 'all',
      },
      legend: {
        show: hasLegend,
        top: 2,
        itemWidth: 18,
        itemGap: 28,
        itemHeight: 8,
        textStyle: { color: palette.ink },
        data: plot.series.map(({ label }) => label),
      },
      xAxis: { ...axisOption(plot.x, palette), nameGap: 26, splitLine: { show: false }, ...across },
      yAxis: { ...axisOption(plot.y, palette), min: floor },
      series: seriesOptions(plot, palette, dotted),
    });
    const places = locate.map((point) => chart.convertToPixel('grid', point)).map(([x, y]) => ({ x, y }));
    return { svg: escapedElsewhere(chart.renderToSVGString()), places };
  } finally {
    chart.dispose();
  }
}

export function drawPlot(plot: Plot, palette: Palette, width: number): Markup {
  return layOutPlot(plot, palette, width, {}).svg;
}
