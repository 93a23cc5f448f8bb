using Slpg.Storage.Formats;
using Slpg.Storage.Schema;

namespace SlpgPS.Binding;

/// <summary>Revives what CLIXML, a job or remoting left of an object, by way of its stored type.</summary>
internal static class Deserialized
{
    /// <summary>Every public type that binds to a command.</summary>
    private static readonly Reviver[] Revivers =
    [
        Via<ModelV1, Model>(Restore.Model),
        Via<CovarianceV1, Covariance>(Restore.Covariance),
        Via<DataSetV1, DataSet>(Restore.DataSet),
        Via<SparsityLevelV1, SparsityLevel>(Restore.SparsityLevel),
        Via<MonitorObjectV1, CounterMonitor>(StoredMonitors.FromObject),
        Via<MatrixV1, Matrix>(Restore.Matrix),
        Via<ResultV1, SolverResult>(Restore.SolverResult),
        Via<SlpgResultV1, SlpgResult>(Restore.SlpgResult),
        Via<ComparisonResultV1, ComparisonResult>(stored => stored.ToResult()),
        Via<KohnShamResultV1, KohnShamResult>(stored => stored.ToResult()),
    ];

    /// <summary>Null if the object was not a <typeparamref name="T"/>.</summary>
    public static T? Revive<T>(PSObject remains)
        where T : class
    {
        if (!remains.TypeNames.Contains("Deserialized." + typeof(T).FullName))
        {
            return null;
        }

        try
        {
            return (T)Revivers.Single(reviver => reviver.Type == typeof(T)).Revive(new Bag(remains));
        }
        catch (FormatException cause)
        {
            throw new SlpgException(
                "DamagedObject",
                $"This deserialised {typeof(T).Name} is not whole: {cause.Message}. "
                    + "Serialise it where SlpgPS is imported, without a lower -Depth.",
                cause
            );
        }
    }

    private static Reviver Via<TStored, T>(Func<TStored, T> restore)
        where T : class => new(typeof(T), bag => restore(bag.Read<TStored>(typeof(T).Name)));

    private sealed record Reviver(Type Type, Func<PropertyBag, object> Revive);

    private sealed class Bag(PSObject remains) : PropertyBag
    {
        protected override bool TryGet(string name, out object? value)
        {
            PSPropertyInfo? property = remains.Properties[name];
            value = property?.Value;
            return property is not null;
        }

        protected override object? Open(object? value)
        {
            object? inner = Objects.Unwrap(value);
            return inner is PSObject nested ? new Bag(nested) : inner;
        }
    }
}
