namespace SlpgPS.Binding;

/// <summary>The parameters of every command that takes the covariance of its data.</summary>
internal interface IScalingParameters
{
    /// <summary>Scales each variable to unit variance. Use it whenever the variables have different units.</summary>
    SwitchParameter Standardize { get; }

    /// <summary>Leaves the variables' means in. By default they are subtracted.</summary>
    SwitchParameter NoCenter { get; }
}
