using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Slpg.Reports.Charts;

/// <summary>A report's <see cref="HeatMap"/> as a chart of its own.</summary>
internal sealed class LoadingsChart(Model model, HeatMap map)
    : Chart("loadings", Margins + (RowHeight * map.Rows.Length))
{
    private const int Margins = 110;
    private const int RowHeight = 22;
    private const int RoomForNames = 340;
    private const int ColumnWidth = 64;

    protected override int Width => Math.Max(base.Width, RoomForNames + (ColumnWidth * model.Components.Length));

    protected override void Draw(PlotModel plot)
    {
        plot.Axes.Add(Names(AxisPosition.Top, model.Components.Select(component => component.Name)));
        plot.Axes.Add(Names(AxisPosition.Left, map.Rows.Select(row => row.Variable)));
        if (map.Rows.Length < model.VariablesUsed)
        {
            plot.Subtitle = Invariant($"The leading {map.Rows.Length} of {model.VariablesUsed:N0} variables in use");
        }

        for (int row = 0; row < map.Rows.Length; row++)
        {
            HeatMap.Cell[] cells = map.Rows[row].Cells;
            foreach (int column in Enumerable.Range(0, cells.Length).Where(column => cells[column].Opacity > 0))
            {
                plot.Annotations.Add(Tile(cells[column], row, column));
            }
        }
    }

    private static RectangleAnnotation Tile(HeatMap.Cell cell, int row, int column) =>
        new()
        {
            MinimumX = column - 0.5,
            MaximumX = column + 0.5,
            MinimumY = row - 0.5,
            MaximumY = row + 0.5,
            Fill = OxyColor.FromAColor((byte)(byte.MaxValue * cell.Opacity), Colour(cell.IsPositive ? 0 : 1)),
            Text = cell.Loading,
        };
}
