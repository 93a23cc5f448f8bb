namespace Slpg.Pca.Structures;

/// <summary>The kind of each numbered start: the opening ones once, and then the cycle for ever.</summary>
internal sealed record StartSchedule(PenalizedStarts.Kind[] Opening, PenalizedStarts.Kind[] Cycle)
{
    public PenalizedStarts.Kind this[int start] =>
        start < Opening.Length ? Opening[start] : Cycle[(start - Opening.Length) % Cycle.Length];
}
