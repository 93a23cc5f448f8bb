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
    /// Chooses the variables that stand for the whole table, and not those that move together. The fit then maximises
    /// ReconstructedVariance: the share of all the variables that regression on the scores gives back.
    /// </summary>
    SwitchParameter Representative { get; }

    /// <summary>
    /// Refits on this many resamples of the rows, and gives each loading a selection frequency, which Get-SlpgLoading
    /// shows. 100 is usual.
    /// </summary>
    int Bootstrap { get; }

    /// <summary>
    /// Proves how much any model with the same counts could explain, and gives the model UpperBound and IsOptimal. A
    /// better fit that the proof meets is kept. It stops at -TimeLimit, or else after 10 seconds, with a valid bound.
    /// It cannot be used with -Gamma or -Representative.
    /// </summary>
    SwitchParameter Prove { get; }
}
