using Slpg.Pca.Structures;
using Slpg.Pca.Supervising;
using Slpg.Pca.Training;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Finds a few variables that predict a class or a number, and says how well they do on unseen rows.</summary>
/// <remarks>
/// The response is a column of classes, a column of numbers, or several columns of numbers. Cross-validation chooses
/// the ridge, and the number of variables unless -VariableCount or -Gamma is given. CrossValidatedError comes from
/// further folds around all of that, so it is what to expect of new rows.
///
/// The model has a component for each number, or one fewer than the classes, unless -Components asks for fewer.
/// Get-SlpgScore gives its predictions, and Get-SlpgLoading -Coefficient its coefficients in the variables' own units.
/// Every class counts alike, however many rows it has.
/// </remarks>
/// <example>Five measurements that tell the cultivar of a wine<code>
/// $model = Invoke-SupervisedPca examples/data/wine-cultivars.csv -Response cultivar -Standardize -VariableCount 5
/// Get-SlpgScore examples/data/wine-cultivars.csv -Model $model -KeepProperty cultivar | Select-Object -First 3
/// </code></example>
/// <example>Predict a number, from as few variables as it takes<code>
/// Invoke-SupervisedPca examples/data/wine.csv -Response alcohol -Standardize | Get-SlpgLoading -Coefficient
/// </code></example>
[Cmdlet(VerbsLifecycle.Invoke, "SupervisedPca")]
[OutputType(typeof(Model))]
[AtMostOne(nameof(VariableCount), nameof(Gamma), ShapesSyntax = true)]
public sealed class InvokeSupervisedPca : ModelCmdlet
{
    /// <summary>
    /// The column to predict, or several columns of numbers, by name or wildcard. Words are classes, and so are numbers
    /// if the column is named in -Category too. A row without an outcome is left out.
    /// </summary>
    [Parameter(Mandatory = true)]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public string[] Response { get; set; } = [];

    /// <summary>
    /// The most variables that the model may use. By default, the fewest of up to 30 that predict about as well as any.
    /// </summary>
    [Parameter, WholeNumber]
    public int VariableCount { get; set; }

    /// <summary>
    /// The weight of an L21 penalty, in place of a count. SLPG then runs in every fold, which takes longer. Useful
    /// values lie between 0.001 and 0.1.
    /// </summary>
    [Parameter, PlainNumber]
    public double Gamma { get; set; }

    /// <summary>The number of folds, from 3 to 20. The default is 5.</summary>
    [Parameter, WholeNumber]
    public int Folds { get; set; } = SupervisedFit.DefaultFolds;

    /// <summary>
    /// Makes each fold a run of neighbouring rows, as a time series needs. By default each fold gets its share of every
    /// class, or of low and high numbers.
    /// </summary>
    [Parameter]
    public SwitchParameter Contiguous { get; set; }

    /// <summary>
    /// Chooses the variables again on this many resamples of the rows, and gives each a selection frequency, which
    /// Get-SlpgLoading shows. 100 is usual.
    /// </summary>
    [Parameter, WholeNumber]
    [ValidateRange(1, ModelFitter.MostResamples)]
    public int Bootstrap { get; set; }

    private protected override bool KeepsRows => true;

    private protected override bool UsesSparseRows => true;

    private protected override (Setting Role, string[] Patterns)[] Roles =>
        [(Setting.Response, [.. Response]), .. base.Roles];

    private protected override void Start()
    {
        Forbid("a supervised fit, which must choose its variables afresh in every fold", nameof(InitialPoint));
        if (!Has(nameof(Gamma)))
        {
            Forbid("a supervised fit to a count, which has one start", nameof(Starts));
        }

        if (NoCenter)
        {
            Forbid("a supervised fit, which always has an intercept", nameof(NoCenter));
        }

        base.Start();
    }

    private protected override IEnumerable<object> Fit(TrainingInput input)
    {
        var fit = new SupervisedFit(Scaling)
        {
            Request = Request(),
            Components = Has(nameof(Components)) ? Components : null,
            Folds = Folds,
            Contiguous = Contiguous,
            Resamples = Bootstrap,
        };
        DataSet data = input.ReadDataSet("A supervised fit");
        var study = new Study(data, Property ?? []);
        Model FitTo(DataSet some) => fit.Run(study.With(some), Options());
        return [Robust ? LoneRows.Without(study.Data, FitTo, model => model).Result : FitTo(study.Data)];
    }

    private Sparsity? Request()
    {
        if (Has(nameof(Gamma)))
        {
            return new Sparsity.Penalized(Structure.Rows, [Gamma]);
        }

        return Has(nameof(VariableCount)) ? new Sparsity.Total(Structure.Rows, VariableCount) : null;
    }
}
