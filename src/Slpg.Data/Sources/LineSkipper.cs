namespace Slpg.Data.Sources;

/// <summary>Passes over lines unparsed, so that a quote or a delimiter in them has no effect on the rest.</summary>
internal static class LineSkipper
{
    private const int BlockBytes = 1 << 16;

    /// <summary>What follows the first lines. CR, LF and CR LF each end one.</summary>
    public static Stream Skip(Stream utf8, int lines)
    {
        byte[] block = new byte[BlockBytes];
        byte previous = 0;
        while (true)
        {
            Session.ThrowIfCancelled();
            int length = utf8.Read(block);
            if (length == 0)
            {
                return Stream.Null;
            }

            for (int i = 0; i < length; i++)
            {
                bool finishesPair = block[i] == '\n' && previous == '\r';
                if (lines == 0 && !finishesPair)
                {
                    return new JoinedStream(new MemoryStream(block, i, length - i), utf8);
                }

                if (block[i] is (byte)'\r' or (byte)'\n' && !finishesPair)
                {
                    lines--;
                }

                previous = block[i];
            }
        }
    }
}
