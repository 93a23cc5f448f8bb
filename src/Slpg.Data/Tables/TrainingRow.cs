using Slpg.Data.Cells;

namespace Slpg.Data.Tables;

/// <summary>An observation on its way into a fit, with where it came from in case it is left out.</summary>
internal readonly record struct TrainingRow(Origin Origin, long Number, string Label, double[] Values);
