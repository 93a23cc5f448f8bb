namespace Slpg.Pca.Counts;

/// <summary>The parts of a count search that the benchmark switches off. docs/search.md says what each earns.</summary>
internal enum SearchPart
{
    FixedStarts,
    RandomStarts,
    ClusterStarts,
    BlockStarts,
    Exchanges,
    Finalists,
    Redraws,
    Replacements,
    Detours,
    Recombination,
    EarlyStops,
    SteepCuts,
    Pools,
    WideStarts,
    SmallPlan,
    LargePlan,
    QuickPlan,
    RoughPlan,
}
