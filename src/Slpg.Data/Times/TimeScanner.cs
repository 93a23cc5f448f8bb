using System.Globalization;

namespace Slpg.Data.Times;

/// <summary>
/// Reads a written date and time in one pass, without allocating. DateTime.Parse will not do: it converts offsets to
/// the machine's zone, fills a missing date from today's, and silently picks a day order.
/// </summary>
internal ref struct TimeScanner(ReadOnlySpan<char> text, DateTimeFormatInfo? names)
{
    private const int LongestNumber = 9;
    private const int LargestOffsetHours = 14;

    // Two-digit years from this one on are in the 1900s, as in POSIX strptime.
    private const int CenturyPivot = 69;

    private readonly ReadOnlySpan<char> text = text;
    private int position;

    // The date's numbers, in the order written.
    private int first;
    private int second;
    private int third;
    private int numbers;
    private int firstDigits;
    private int lastDigits;
    private bool isDotted;
    private int namedMonth;

    private long timeOfDay = -1;
    private TimeSpan? offset;

    private readonly bool HasClock => timeOfDay >= 0;

    private readonly char Next => Ahead(0);

    public TimeReading Read()
    {
        while (position < text.Length)
        {
            if (!ReadPart())
            {
                return default;
            }
        }

        return Assemble();
    }

    private readonly char Ahead(int count) => position + count < text.Length ? text[position + count] : '\0';

    private bool ReadPart()
    {
        char next = Next;
        if (char.IsAsciiDigit(next))
        {
            return ReadNumber();
        }

        if (char.IsLetter(next))
        {
            return ReadWord();
        }

        position++;
        if (HasClock && next is '+' or '-' && char.IsAsciiDigit(Next))
        {
            return ReadOffset(next == '-' ? -1 : 1);
        }

        isDotted |= next == '.' && numbers == 1;
        return next is '-' or '/' or '.' or ',' or ':' or '@' or '_' || char.IsWhiteSpace(next);
    }

    private int ReadDigits(out int digits)
    {
        int value = 0;
        for (digits = 0; digits < LongestNumber && char.IsAsciiDigit(Next); digits++)
        {
            value = 10 * value + (Next - '0');
            position++;
        }

        return value;
    }

    private bool ReadNumber()
    {
        int value = ReadDigits(out int digits);
        bool followsDate = numbers == 3 && !HasClock;
        if (digits <= 2 && !HasClock && (Next == ':' || (followsDate && Next == '.')))
        {
            return ReadClock(value, Next);
        }

        if (digits == 8 && numbers == 0 && Next is 'T' or '_' or '-' or ' ' or ':')
        {
            return AddNumber(value / 10_000, 4) && AddNumber(value / 100 % 100, 2) && AddNumber(value % 100, 2);
        }

        if (digits == 6 && followsDate)
        {
            return SetClock(value / 10_000, value / 100 % 100, value % 100);
        }

        if (digits == 4 && followsDate)
        {
            return SetClock(value / 100, value % 100, 0);
        }

        return digits is 1 or 2 or 4 && AddNumber(value, digits);
    }

    private bool AddNumber(int value, int digits)
    {
        numbers++;
        lastDigits = digits;
        switch (numbers)
        {
            case 1:
                first = value;
                firstDigits = digits;
                return true;
            case 2:
                second = value;
                return true;
            default:
                third = value;
                return numbers == 3;
        }
    }

    private bool ReadClock(int hours, char separator)
    {
        position++;
        int minutes = ReadDigits(out int minuteDigits);
        int seconds = 0;
        int secondDigits = 2;
        bool hasSeconds = Next == separator;
        if (hasSeconds)
        {
            position++;
            seconds = ReadDigits(out secondDigits);
        }

        // 16:5:2 is a time, but 1:5 is more likely a ratio.
        int fewestDigits = hasSeconds ? 1 : 2;
        bool AreFit(int digits) => digits >= fewestDigits && digits <= 2;
        return AreFit(minuteDigits) && AreFit(secondDigits) && SetClock(hours, minutes, seconds);
    }

    private bool SetClock(int hours, int minutes, int seconds)
    {
        timeOfDay = ((hours * 60L + minutes) * 60 + seconds) * TimeSpan.TicksPerSecond;
        if (Next is '.' or ',' && char.IsAsciiDigit(Ahead(1)))
        {
            position++;
            for (long place = TimeSpan.TicksPerSecond / 10; char.IsAsciiDigit(Next); place /= 10)
            {
                timeOfDay += (Next - '0') * place;
                position++;
            }
        }

        // ISO 8601 allows a leap second, and 24:00 for the end of a day.
        return minutes < 60 && seconds <= 60 && (hours < 24 || timeOfDay == TimeSpan.TicksPerDay);
    }

    private bool ReadOffset(int sign)
    {
        int hours = ReadDigits(out int digits);
        int minutes = 0;
        if (digits == 4)
        {
            minutes = hours % 100;
            hours /= 100;
        }
        else if (Next == ':')
        {
            position++;
            minutes = ReadDigits(out _);
        }

        bool isOffset = hours <= LargestOffsetHours && minutes < 60;
        offset = isOffset ? TimeSpan.FromMinutes(sign * (60 * hours + minutes)) : null;
        return isOffset;
    }

    private bool ReadWord()
    {
        int start = position;
        while (char.IsLetter(Next))
        {
            position++;
        }

        ReadOnlySpan<char> word = text[start..position];
        if (word is "T")
        {
            return numbers == 3 && !HasClock;
        }

        if (HasClock && word is "Z" or "z" or "UTC" or "GMT")
        {
            offset ??= TimeSpan.Zero;
            return true;
        }

        if (HasClock && word is "AM" or "am" or "PM" or "pm")
        {
            return SetHalfOfDay(isAfternoon: word[0] is 'P' or 'p');
        }

        int month = CalendarWords.Month(word, names);
        if (month > 0 && namedMonth == 0)
        {
            namedMonth = month;
            return true;
        }

        // An abbreviation such as CST names several zones, so it gives no offset.
        bool isZone = HasClock && word.Length is >= 3 and <= 5 && !word.ContainsAnyExceptInRange('A', 'Z');
        return isZone || CalendarWords.IsWeekday(word, names);
    }

    private bool SetHalfOfDay(bool isAfternoon)
    {
        const long halfDay = TimeSpan.TicksPerDay / 2;
        bool isTwelveHour = timeOfDay < halfDay + TimeSpan.TicksPerHour;
        timeOfDay = timeOfDay % halfDay + (isAfternoon ? halfDay : 0);
        return isTwelveHour;
    }

    private readonly TimeReading Assemble()
    {
        bool isYearFirst = firstDigits == 4;
        if (namedMonth > 0 && numbers == 2)
        {
            RowTime? time = isYearFirst ? At(first, namedMonth, second) : At(Year(second), namedMonth, first);
            return TimeReading.Certain(time);
        }

        if (namedMonth == 0 && numbers == 0 && HasClock)
        {
            return TimeReading.Certain(new RowTime(new DateTime(timeOfDay % TimeSpan.TicksPerDay), offset));
        }

        if (namedMonth > 0 || numbers != 3)
        {
            return default;
        }

        if (isYearFirst)
        {
            return TimeReading.Certain(At(first, second, third));
        }

        // No country writes the month first with dots, and 1.2.30 alone is more likely a version than a date.
        if (isDotted)
        {
            bool isDate = lastDigits == 4 || HasClock;
            return isDate ? TimeReading.Certain(At(Year(third), second, first)) : default;
        }

        return new TimeReading(At(Year(third), second, first), At(Year(third), first, second));
    }

    private readonly int Year(int written) =>
        lastDigits switch
        {
            4 => written,
            2 => written + (written < CenturyPivot ? 2000 : 1900),
            _ => 0,
        };

    private readonly RowTime? At(int year, int month, int day)
    {
        // The calendar's first and last years are left out, so that adding an offset cannot overflow.
        bool exists = year is > 1 and < 9999 && month is >= 1 and <= 12;
        if (!exists || day < 1 || day > DateTime.DaysInMonth(year, month))
        {
            return null;
        }

        return new RowTime(new DateTime(year, month, day).AddTicks(Math.Max(0, timeOfDay)), offset);
    }
}
