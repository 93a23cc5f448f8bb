namespace SlpgPS.Binding;

/// <summary>A user's script blocks or compiled objects, as the solver's interfaces.</summary>
internal static class ScriptFunctions
{
    public static IObjective Objective(object objective, ScriptBlock? gradient)
    {
        switch (Objects.Unwrap(objective))
        {
            case ScriptBlock value when gradient is not null:
                return new ScriptPair(value, gradient);
            case ScriptBlock:
                throw Errors.InvalidOption(
                    "-Objective is a script block, so -Gradient must give its gradient, "
                        + "such as { param($X) -2 * $A * $X }."
                );
            case IObjective compiled when gradient is null:
                return compiled;
            case IObjective:
                throw Errors.Conflict("-Objective is an object with its own gradient. Leave -Gradient out.");
            default:
                throw Errors.Expected(
                    "a script block or a Slpg.IObjective for -Objective",
                    objective,
                    "See Get-Help Invoke-Slpg -Examples."
                );
        }
    }

    /// <summary>A built-in penalty, the user's own, or null for a smooth problem.</summary>
    public static IRegularizer? Regularizer(
        Penalty penalty,
        double[]? gamma,
        object? regularizer,
        ScriptBlock? proximal
    )
    {
        bool wantsBuiltIn = penalty != Penalty.None || gamma is not null;
        bool wantsOwn = regularizer is not null || proximal is not null;
        if (wantsBuiltIn && wantsOwn)
        {
            throw Errors.Conflict(
                "-Penalty and -Gamma cannot be used with -Regularizer or -Proximal. "
                    + "Give a built-in penalty or your own."
            );
        }

        if (wantsBuiltIn)
        {
            return BuiltIn(penalty, gamma ?? []);
        }

        return wantsOwn ? Own(regularizer, proximal) : null;
    }

    private static IRegularizer BuiltIn(Penalty penalty, double[] gamma) =>
        penalty switch
        {
            Penalty.None => throw Errors.InvalidOption("-Gamma needs -Penalty L1 or -Penalty L21."),
            Penalty.L1 when gamma.Length == 1 => SlpgSolver.L1(gamma[0]),
            Penalty.L1 => throw Errors.InvalidOption("-Penalty L1 needs one -Gamma."),
            Penalty.L21 when gamma.Length > 0 => SlpgSolver.L21(gamma),
            _ => throw Errors.InvalidOption($"-Penalty {penalty} needs one -Gamma, or one for each row."),
        };

    private static IRegularizer Own(object? regularizer, ScriptBlock? proximal) =>
        Objects.Unwrap(regularizer) switch
        {
            IRegularizer compiled when proximal is null => compiled,
            ScriptBlock value when proximal is not null => new ScriptPair(value, proximal),
            _ => throw Errors.InvalidOption(
                "Give -Regularizer and -Proximal as two script blocks, or -Regularizer alone as a Slpg.IRegularizer."
            ),
        };
}
