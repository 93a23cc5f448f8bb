namespace SlpgPS.Binding;

/// <summary>The parameters that the two PCA commands share. <see cref="ModelFitter"/> acts on them.</summary>
internal interface IFitParameters
{
    /// <summary>
    /// Finds the sparsest model that keeps this share of what ordinary PCA explains with as many components.
    /// With no other sparsity option it is 0.9.
    /// </summary>
    double KeepVariance { get; }

    /// <summary>
    /// Refits on this many resamples of the rows, and gives each loading a selection frequency, which Get-SlpgLoading
    /// shows. 100 is usual.
    /// </summary>
    int Bootstrap { get; }
}
