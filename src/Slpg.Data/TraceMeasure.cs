// Only the reports use this type. It is public, so it stays in the assembly that it was released in.
namespace Slpg.Data.Export;

/// <summary>A column of the trace that a chart can draw.</summary>
public enum TraceMeasure
{
    Stationarity,
    Feasibility,
    TangentialFeasibility,
}
