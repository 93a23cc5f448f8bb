using Slpg.Data;
using Slpg.Pca.Intake;
using Slpg.Pca.Scoring;

namespace SlpgPS.Binding;

/// <summary>Makes the scorer that a command's parameters ask for.</summary>
internal static class Scorers
{
    public static Scorer For<TCommand>(TCommand command, Model model, ReadOptions options)
        where TCommand : SlpgCmdlet, IScoringParameters
    {
        if (command.LimitsFrom is null)
        {
            return new Scorer(model, command.Confidence);
        }

        var heldOut = new HeldOutLimits(model, command.Confidence);
        var table = new ScoringTable(model, options, heldOut.Measurer, heldOut.Add);
        var input = new DataInput(command.SessionState, table);
        input.Add(command.LimitsFrom);
        input.Finish(lend: false);
        command.Warn(table.Warnings);
        return heldOut.ToScorer();
    }
}
