using System.Collections;
using Slpg.Data.Storage;

namespace SlpgPS.Binding;

/// <summary>Recognises the module's objects in whatever form PowerShell hands them over: live, or as CLIXML, a job or remoting left them.</summary>
internal static class Objects
{
    /// <summary>The object inside a PSObject. A bag of properties has nothing inside, and stays wrapped.</summary>
    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject and var inner } ? inner : value;

    public static T? As<T>(object? value)
        where T : class
    {
        if (Unwrap(value) is not PSObject bag)
        {
            return Unwrap(value) as T;
        }

        try
        {
            return bag.TypeNames.Contains("Deserialized." + typeof(T).FullName) ? Records.Read<T>(Node(bag)) : null;
        }
        catch (FormatException cause)
        {
            throw new SlpgException(
                "DamagedObject",
                $"This deserialised {typeof(T).Name} is not whole: {cause.Message}. Serialise it where SlpgPS is imported, without a lower -Depth.",
                cause
            );
        }
    }

    /// <summary>A model, or the model of a row from Find-SlpgSparsity.</summary>
    public static Model? AsModel(object? value) => As<Model>(value) ?? As<SparsityLevel>(value)?.Model;

    /// <summary>As <see cref="AsModel"/>, or the model in a file.</summary>
    public static Model ToModel(object? value, SessionState state) =>
        AsModel(value)
        ?? Unwrap(value) switch
        {
            string path => JsonFormat.Model.Read<Model>(Paths.Single(state, path)),
            FileInfo file => JsonFormat.Model.Read<Model>(Paths.Single(state, file.FullName, literal: true)),
            _ => throw Errors.Expected(
                "a model",
                value,
                "Give the result of Invoke-SparsePca, Invoke-L21Pca or Import-SlpgModel, or the path of a saved model."
            ),
        };

    public static SolverResult? AsResult(object? value) =>
        AsModel(value)
        ?? As<ComparisonResult>(value)
        ?? As<KohnShamResult>(value)
        ?? As<SlpgResult>(value)
        ?? As<SolverResult>(value);

    /// <summary>An output row whose properties depend on the model.</summary>
    public static PSObject Row(string[] typeNames, (string Name, object? Value)[] cells)
    {
        var row = new PSObject();
        for (int k = 0; k < typeNames.Length; k++)
        {
            row.TypeNames.Insert(k, typeNames[k]);
        }

        Array.ForEach(cells, cell => row.Properties.Add(new PSNoteProperty(cell.Name, cell.Value), preValidated: true));
        return row;
    }

    private static object? Node(object? value) =>
        Unwrap(value) switch
        {
            PSObject bag => new Records.Fields(
                (string name, out object? found) =>
                {
                    PSPropertyInfo? property = bag.Properties[name];
                    found = Node(property?.Value);
                    return property is not null;
                }
            ),
            IList list => list.Cast<object?>().Select(Node).ToList(),
            var scalar => scalar,
        };
}
