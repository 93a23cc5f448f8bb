using System.Collections;
using System.Reflection;
using Slpg.Storage.Formats;

namespace SlpgPS.Binding;

/// <summary>Recognises the module's objects, whether they are live or as CLIXML, a job or remoting left them.</summary>
internal static class Objects
{
    /// <summary>
    /// The plain constructor keeps an object's members in a weak table, which slows every collection. This one does
    /// not, and every PowerShell 7 has it, but the standard library that the module compiles against lacks it.
    /// </summary>
    private static readonly Lazy<ConstructorInvoker> WithRoomFor = new(() =>
        ConstructorInvoker.Create(typeof(PSObject).GetConstructor([typeof(int)])!)
    );

    /// <summary>The object inside a PSObject. A bag of properties has nothing inside, and stays wrapped.</summary>
    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : value;

    /// <summary>A property's value or a dictionary's entry, or null if there is none.</summary>
    public static object? Field(PSObject input, string name) =>
        Unwrap(input.BaseObject is IDictionary entries ? entries[name] : input.Properties[name]?.Value);

    /// <summary>Null if the value is something else.</summary>
    public static T? As<T>(object? value)
        where T : class
    {
        object? inner = Unwrap(value);
        return inner is PSObject bag ? Deserialized.Revive<T>(bag) : inner as T;
    }

    /// <summary>A model, or the model of a row from Find-SlpgSparsity.</summary>
    public static Model? AsModel(object? value) => As<Model>(value) ?? As<SparsityLevel>(value)?.Model;

    /// <summary>As <see cref="AsModel"/>, or the recommended model of a whole path, or the model in a file.</summary>
    public static Model ToModel(object? value, SessionState state)
    {
        if ((AsModel(value) ?? ModelOfPath(value)) is { } model)
        {
            return model;
        }

        string path = Unwrap(value) switch
        {
            string pattern => Paths.Single(state, pattern),
            FileInfo file => Paths.Single(state, file.FullName, literal: true),
            _ => throw Errors.Expected(
                "a model",
                value,
                "Give the result of a fit, such as Invoke-SparsePca, or of Import-SlpgModel, "
                    + "or the path of a saved model."
            ),
        };
        return JsonFormat.Model.Read(path);
    }

    /// <summary>Any solver's result. Derived types are tried first, so that a revived one keeps all it has.</summary>
    public static SolverResult? AsResult(object? value) =>
        AsModel(value)
        ?? As<ComparisonResult>(value)
        ?? As<KohnShamResult>(value)
        ?? As<SlpgResult>(value)
        ?? As<SolverResult>(value);

    /// <summary>An output row whose properties depend on the model.</summary>
    public static PSObject Row(string[] typeNames, (string Name, object? Value)[] cells)
    {
        var row = (PSObject)WithRoomFor.Value.Invoke(cells.Length);
        for (int k = 0; k < typeNames.Length; k++)
        {
            row.TypeNames.Insert(k, typeNames[k]);
        }

        foreach ((string name, object? value) in cells)
        {
            row.Properties.Add(new PSNoteProperty(name, value), preValidated: true);
        }

        return row;
    }

    /// <summary>The model of the one level that is recommended.</summary>
    /// <param name="levels">Rows from Find-SlpgSparsity.</param>
    /// <param name="ending">What follows "it is not clear which model" in the error, with the remedy.</param>
    public static Model Recommended(IReadOnlyList<SparsityLevel> levels, string ending)
    {
        SparsityLevel[] recommended = [.. levels.Where(level => level.Recommended)];
        if (recommended.Length != 1)
        {
            throw Errors.InvalidInput(
                $"{recommended.Length} of the {levels.Count} levels are recommended, "
                    + $"so it is not clear which model {ending}"
            );
        }

        return recommended[0].Model;
    }

    /// <summary>Null if the value is not a list of rows from Find-SlpgSparsity.</summary>
    private static Model? ModelOfPath(object? value)
    {
        SparsityLevel[] levels = [.. Arguments.Items(value).Select(As<SparsityLevel>).OfType<SparsityLevel>()];
        return levels.Length == 0 ? null : Recommended(levels, "is meant. Give one of the rows.");
    }
}
