namespace Slpg.Data.Export;

/// <summary>A column of the trace that a chart can draw.</summary>
public enum TraceMeasure
{
    Stationarity,
    Feasibility,
    TangentialFeasibility,
}
