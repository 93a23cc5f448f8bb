BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $exports = "$PSScriptRoot/../samples/exports"
}

Describe 'Replies from metrics services' {
    It 'reads <File> alike as a file, as a parsed reply and as a hashtable' -ForEach @(
        @{ File = 'query-range.json'; First = 'queue_len{instance=north}' }
        @{ File = 'cloud-metrics.json'; First = 'Busy average' }
    ) {
        $fromFile = Import-SlpgData $exports/$File
        $text = Get-Content $exports/$File -Raw
        foreach ($reply in (ConvertFrom-Json $text), (ConvertFrom-Json $text -AsHashtable)) {
            $piped = $reply | Import-SlpgData
            $piped.Variables | Should -Be $fromFile.Variables
            "$($piped.Values.ForEach({ $_ }))" | Should -Be "$($fromFile.Values.ForEach({ $_ }))"
        }
        $fromFile.Variables[0] | Should -Be $First
    }

    It 'takes the series of a reply one at a time' {
        $reply = Get-Content $exports/query-range.json -Raw | ConvertFrom-Json
        ($reply.data.result | Import-SlpgData).Variables.Count | Should -Be 2
    }

    It 'says so when a query found nothing' {
        $reply = '{"status":"success","data":{"resultType":"matrix","result":[]}}' | ConvertFrom-Json
        { $reply | Import-SlpgData } | Should -Throw '*no samples*'
    }
}

Describe 'Following advice' {
    It 'reads the ends of a scale with -AnswerScale' {
        $scales = ('dull', 'lively'), ('cramped', 'roomy'), ('noisy', 'calm') |
            ForEach-Object { , (@("(1) $($_[0])") + 2..6 + "(7) $($_[1])") }
        $listed = Import-SlpgData $exports/scale-ends.csv -AnswerScale $scales
        $stripped = Import-SlpgData $exports/scale-ends.csv -StripNote
        "$($listed.Values.ForEach({ $_ }))" | Should -Be "$($stripped.Values.ForEach({ $_ }))"
    }

    It 'scores values below a limit as the saved model was told to' {
        Invoke-SparsePca $exports/below-limit.csv -BelowLimit 0.5 -Components 1 -WarningAction Ignore |
            Export-SlpgModel $TestDrive/limit.json
        $rows = "nitrate,zinc,ph`n2,<0.05,7`n2,0.025,7" | ConvertFrom-Csv
        $scores = $rows | Get-SlpgScore -Model $TestDrive/limit.json -WarningAction Ignore
        $scores[0].Residual | Should -Be $scores[1].Residual
    }

    It 'leaves out rows by wildcard' {
        (Import-SlpgData $exports/counts-tallies-below.tsv -ExcludeRow __*).Observations | Should -Be 20
    }
}

Describe 'A log from sar' {
    It 'takes its date from the banner, and passes midnight' {
        $lines = foreach ($k in 1..60) {
            $time = ([datetime]'2031-03-24 20:00').AddMinutes(10 * $k)
            '{0:HH\:mm\:ss}  {1,8} {2,8}' -f $time, ($k * 7 % 11), ($k * 5 % 13)
        }
        $banner = "Linux 6.1.0 (web01) `t03/24/31 `t_x86_64_`t(2 CPU)"
        Set-Content $TestDrive/sar.txt ($banner, '', '20:00:00   runq-sz plist-sz' + $lines)
        $monitor = New-SlpgMonitor $TestDrive/sar.txt -TimeZone UTC -WarningAction Ignore
        $monitor.LastTime.ToString('dd HH') | Should -Be '25 06'
    }
}

Describe 'Escape codes in names' {
    It 'are shown as text in tables and warnings' {
        $name = "`e]0;title`a"
        $rows = foreach ($k in 1..20) {
            [pscustomobject]@{ id = "$name$k"; "a$name" = $k * 7 % 11; b = $k * 5 % 13; "text$name" = 'x' }
        }
        $data = $rows | Import-SlpgData -WarningVariable warnings -WarningAction SilentlyContinue
        $model = $data | Invoke-SparsePca -Components 1 -NonZero 2 -WarningAction Ignore
        $scores = $data | Get-SlpgScore -Model $model -WarningAction Ignore
        foreach ($shown in $data, $model, $model.Components, ($model | Get-SlpgLoading), $scores, "$warnings") {
            $text = $shown | Out-String -Width 200
            $text | Should -Not -Match "`a"
            $text | Should -Match 'x1B'
        }
    }
}
