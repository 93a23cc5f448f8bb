using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Slpg.Storage.Schema;

namespace Slpg.Storage.Formats;

/// <summary>How one version of a format reads and writes a <typeparamref name="T"/>.</summary>
/// <param name="Store">Null for a version that is only read.</param>
internal sealed record FormatVersion<T>(
    int Number,
    JsonTypeInfo StoredType,
    Func<StoredFile, T> Restore,
    Func<T, StoredFile>? Store
)
{
    public T Read(Stream json) => Checked(JsonSerializer.Deserialize(json, StoredType));

    public T Read(ReadOnlySpan<byte> json) => Checked(JsonSerializer.Deserialize(json, StoredType));

    private T Checked(object? read)
    {
        var stored = (StoredFile)read!;
        StoredValues.Check(stored, typeof(T).Name);
        return Restore(stored);
    }

    public void Write(Stream json, string format, T value)
    {
        StoredFile stored = Store!(value);
        StoredValues.Check(stored, typeof(T).Name);
        stored.Format = format;
        stored.FormatVersion = Number;
        JsonSerializer.Serialize(json, stored, StoredType);
    }
}

/// <summary>Makes a <see cref="FormatVersion{T}"/> from functions of its own stored type.</summary>
internal static class FormatVersion
{
    public static FormatVersion<T> Of<T, TStored>(
        int number,
        JsonTypeInfo<TStored> storedType,
        Func<TStored, T> restore,
        Func<T, TStored>? store = null
    )
        where TStored : StoredFile => new(number, storedType, stored => restore((TStored)stored), store);
}
