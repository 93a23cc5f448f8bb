using Slpg.Data;
using Slpg.Models;
using Slpg.Pca.Intake;
using Slpg.Pca.Statistics;
using Slpg.Preparation;

namespace SlpgPS.Binding;

/// <summary>Collects what a command is to learn from: either rows, or ready-made covariances.</summary>
internal sealed class TrainingInput
{
    /// <summary>The reading options that act on rows, and so come too late for a covariance.</summary>
    private static readonly string[] RowOptions =
    [
        nameof(ReadingCmdlet.AnswerScale),
        nameof(ReadingCmdlet.Category),
        nameof(ReadingCmdlet.Label),
        nameof(ReadingCmdlet.Missing),
        nameof(ReadingCmdlet.MissingValue),
        nameof(ReadingCmdlet.Pivot),
        nameof(ReadingCmdlet.Transpose),
        nameof(TrainingCmdlet.Weight),
        nameof(TrainingCmdlet.AdjustFor),
        .. RowSteps.Kinds.Select(kind => kind.Name),
    ];

    private readonly SlpgCmdlet command;
    private readonly TrainingTable table;
    private readonly List<Covariance> covariances = [];

    public TrainingInput(SlpgCmdlet command, TrainingTable table)
    {
        this.command = command;
        this.table = table;
        OnWarning = command.WriteWarning;
        Data = new DataInput(command.SessionState, table) { OnCovariance = covariances.Add };
    }

    public DataInput Data { get; }

    /// <summary>Where the warnings about this input and its fits go.</summary>
    public Action<string> OnWarning { get; set; }

    /// <summary>What was left out before the rows got here.</summary>
    public LeftOutItem[] LeftOutBefore { get; init; } = [];

    public bool HasCovariances => covariances.Count > 0;

    /// <summary>Ends the input, and tells whether there was any.</summary>
    public bool FinishWithAny() => Data.Finish(lend: true) is not null || table.Variables is not null || HasCovariances;

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            OnWarning(warning);
        }
    }

    /// <summary>Ends the input, and gives its rows.</summary>
    /// <param name="need">What needs the rows, for the error if a covariance came instead.</param>
    /// <param name="lend">Whether the caller's own data set will do, because it is only going to be fitted to.</param>
    public DataSet ReadDataSet(string need = "This command", bool lend = true)
    {
        if (covariances.Count > 0)
        {
            throw Errors.InvalidInput(
                $"{need} needs the rows themselves, and a covariance has only their summary. "
                    + "Give the file, or the result of Import-SlpgData."
            );
        }

        DataSet? lent = Data.Finish(lend: true);
        DataSet data = lent ?? table.ToDataSet();
        Warn(table.Warnings);
        return lend ? table.InFormToFit(data) : lent?.Copy() ?? data;
    }

    /// <summary>
    /// Ends the input, and gives the covariance of its rows, or each covariance that came in with the scaling and the
    /// choice of columns applied.
    /// </summary>
    public Covariance[] ReadCovariances(Scaling scaling)
    {
        DataSet? lent = Data.Finish(lend: true);
        if (covariances.Count == 0)
        {
            Covariance covariance = lent is null
                ? table.ToCovariance(scaling)
                : Covariances.Of(table.InFormToFit(lent), scaling);
            Warn(table.Warnings);
            return [covariance];
        }

        if (table.Options.Robust || table.Options.Missing == MissingPolicy.Fit)
        {
            string option = table.Options.Robust ? "-Robust" : "-Missing Fit";
            throw Errors.Conflict(
                $"{option} needs the rows themselves, and a covariance has only their summary. "
                    + $"Give the file, or make the covariance with New-CovarianceMatrix {option}."
            );
        }

        command.Forbid("a covariance, whose rows have already been read", RowOptions);
        if (lent is not null || table.Variables is not null)
        {
            throw Errors.InvalidInput(
                "The input mixes covariances with rows. "
                    + "Give one kind, or join them with New-CovarianceMatrix and Merge-CovarianceMatrix."
            );
        }

        return [.. covariances.Select(given => CovarianceChoice.Apply(given, table.Options, scaling, OnWarning))];
    }
}
