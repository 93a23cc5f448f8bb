using System.Text;
using Slpg.Storage.Formats;

namespace Slpg.Tests;

/// <summary>Writes and reads stored files in memory.</summary>
internal static class Saved
{
    public static byte[] Bytes(Action<Stream> write)
    {
        var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    public static string Text(Action<Stream> write) => Encoding.UTF8.GetString(Bytes(write));

    public static string ToJson<T>(this JsonFormat<T> format, T value) => Text(stream => format.Write(stream, value));

    public static T FromJson<T>(this JsonFormat<T> format, string json) =>
        format.Read(new MemoryStream(Encoding.UTF8.GetBytes(json)), "'saved.json'");
}
