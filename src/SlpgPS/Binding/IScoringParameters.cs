namespace SlpgPS.Binding;

/// <summary>The parameters of every command that says which rows are outliers.</summary>
internal interface IScoringParameters
{
    /// <summary>
    /// The share of normal rows that should not be flagged. The default is 0.99, so one in a hundred is a false alarm.
    /// </summary>
    double Confidence { get; }

    /// <summary>
    /// Normal rows that the model was not fitted to: files, a data set or an array of rows. The limits are then set
    /// from these, and assume no distribution. A confidence of 0.99 needs 199 rows, and 0.999 needs 1,999.
    /// </summary>
    object? LimitsFrom { get; }
}
