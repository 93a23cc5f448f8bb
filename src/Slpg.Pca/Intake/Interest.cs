namespace Slpg.Pca.Intake;

/// <summary>What a user has asked to know of scored rows.</summary>
internal enum Interest
{
    /// <summary>Where they lie, and nothing of outliers.</summary>
    Scores,

    /// <summary>The scores, which come with verdicts unasked.</summary>
    Unstated,

    /// <summary>Which are outliers.</summary>
    Verdicts,
}
