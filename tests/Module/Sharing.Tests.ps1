# What other processes do to the module's files. Windows differs most here, and nothing is simulated.

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    . "$Root/build/Install.ps1"
    $model = Invoke-SparsePca $Wine -Standardize -NonZero 3
    $other = Invoke-SparsePca $Wine -Standardize -NonZero 4
    $lines = foreach ($k in 0..599) {
        '{0:s},{1},{2}' -f ([datetime]'2031-03-01').AddMinutes(10 * $k), ($k * 7 % 11), ($k * 5 % 13)
    }
    Set-Content history.csv (@('time,a,b') + $lines[0..499])
    Set-Content later.csv (@('time,a,b') + $lines[500..599])

    # The module's own temporary files. Wine leaves others behind when it fails to replace a file.
    $unfinished = '.*.tmp'
    $trained = New-SlpgMonitor history.csv -WarningAction Ignore

    function Start-Fresh([string] $Script) {
        $text = "`$ErrorActionPreference = 'Stop'; Set-Location '$TestDrive'; $Script"
        $arguments = @($PowerShellCommand | Select-Object -Skip 1) + '-NoProfile', '-NonInteractive', '-Command', $text
        [System.Diagnostics.Process]::Start($PowerShellCommand[0], [string[]]$arguments)
    }

    function Wait-For([scriptblock] $Condition, [System.Diagnostics.Process] $Process) {
        while (-not (& $Condition)) {
            $Process.HasExited | Should -BeFalse
            Start-Sleep -Milliseconds 5
        }
    }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'A file that a reader has open' {
    It 'is replaced whole, or on Windows left whole with an error' {
        $model | Export-SlpgModel open.json
        $reader = [System.IO.File]::Open("$TestDrive/open.json", 'Open', 'Read', 'Read')
        try {
            if ($IsWindows) {
                { $other | Export-SlpgModel open.json } | Should -Throw '*is unchanged*Close any program*'
            } else {
                $other | Export-SlpgModel open.json
            }
        } finally {
            $reader.Dispose()
        }
        (Import-SlpgModel open.json).NonZero | Should -Be ($IsWindows ? 6 : 8)
        Get-ChildItem -Force -Filter $unfinished | Should -BeNullOrEmpty
    }
}

Describe 'A monitor' {
    It 'reads a log that its writer holds open' {
        $trained | Export-SlpgMonitor held.json
        $writer = [System.IO.File]::Open("$TestDrive/later.csv", 'Append', 'Write', 'Read')
        try {
            $null = Watch-SlpgData later.csv -Monitor held.json -WarningAction Ignore
        } finally {
            $writer.Dispose()
        }
        (Import-SlpgMonitor held.json).Observations | Should -Be 600
    }

    It 'counts each row once when two runs start together' {
        $trained | Export-SlpgMonitor both.json
        $watch = "Import-Module '$Manifest'; `$null = Watch-SlpgData later.csv -Monitor both.json -WarningAction Ignore"
        $runs = (Start-Fresh $watch), (Start-Fresh $watch)
        $runs.ForEach({ $_.WaitForExit() })
        $runs.ExitCode | Should -Be 0, 0
        (Import-SlpgMonitor both.json).Observations | Should -Be 600
    }

    It 'is whole after a run is killed as it saves, and blocks no later run' {
        $folder = New-Item killed -ItemType Directory
        $trained | Export-SlpgMonitor killed/monitor.json
        $load = "Import-Module '$Manifest'; `$monitor = Import-SlpgMonitor killed/monitor.json"
        $run = Start-Fresh "$load; while (`$true) { `$monitor | Export-SlpgMonitor killed/monitor.json }"
        try {
            Wait-For { $folder.GetFiles($unfinished) } $run
        } finally {
            $run.Kill()
            $run.WaitForExit()
        }

        $null = Watch-SlpgData later.csv -Monitor killed/monitor.json -WarningAction Ignore
        (Import-SlpgMonitor killed/monitor.json).Observations | Should -Be 600
        $folder.GetFiles($unfinished) | Should -BeNullOrEmpty
    }
}

Describe 'Installing over a module that is loaded' {
    It 'leaves a whole module, the old or the new' {
        Install-LocalModule "$TestDrive/modules" 6>$null
        $installed = (Get-Item modules/SlpgPS/*/SlpgPS.psd1).FullName
        $run = Start-Fresh "Import-Module '$installed'; `$null = New-Item loaded; Start-Sleep 120"
        try {
            Wait-For { Test-Path loaded } $run
            try {
                Install-LocalModule "$TestDrive/modules" 6>$null
            } catch {
                $IsWindows | Should -BeTrue
                "$_" | Should -BeLike '*is unchanged. Close every PowerShell*'
            }
        } finally {
            $run.Kill()
            $run.WaitForExit()
        }
        Invoke-Fresh "Import-Module '$installed'; (Invoke-SparsePca '$Wine' -Standardize -NonZero 3).NonZero" |
            Should -Be 6
    }
}

Describe 'A path of over 260 characters, with others than ASCII' {
    It 'holds data, a model and a monitor' {
        $folder = Join-Path $TestDrive ('Größe 測定 ' + 'x' * 110) ('данные' + 'y' * 110) ('z' * 40)
        $null = [System.IO.Directory]::CreateDirectory($folder)
        [System.IO.File]::Copy("$TestDrive/later.csv", "$folder/später.csv")
        Invoke-SparsePca "$folder/später.csv" -NonZero 1 | Export-SlpgModel "$folder/modèle.json"
        $trained | Export-SlpgMonitor "$folder/監視.json"
        $null = Watch-SlpgData "$folder/später.csv" -Monitor "$folder/監視.json" -WarningAction Ignore

        (Import-SlpgModel "$folder/modèle.json").Observations | Should -Be 100
        (Import-SlpgMonitor "$folder/監視.json").Observations | Should -Be 600
    }
}
