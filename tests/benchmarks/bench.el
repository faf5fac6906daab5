;;; bench.el --- What the package costs, as ratios within one run  -*- lexical-binding: t; -*-

;;; Commentary:

;; Run from the project's root by `make bench'.  The two sides of a ratio
;; take turns, and the median of the rounds' ratios is printed with the
;; middle half of them.  Garbage collection is part of the time.
;; BENCH_ONLY in the environment is a regexp that picks rows.

;;; Code:

(require 'cl-lib)
(require 'org)
(require 'org-agenda)
(require 'ox-icalendar)

(declare-function global-org-repeat-by-cron-mode "org-repeat-by-cron")
(declare-function org-repeat-by-cron--disconnect "org-repeat-by-cron-server")
(declare-function org-repeat-by-cron-next-time "org-repeat-by-cron-dates")
(defvar org-repeat-by-cron-program)

(defconst bench-folder (expand-file-name "artifacts/bench/")
  "Where the byte-compiled package and the Org files go.")

(defconst bench-emacs
  (let ((name (or (getenv "EMACS") "emacs")))
    (or (executable-find name) (expand-file-name name)))
  "The program that runs this Emacs.")

(defun bench-load-package ()
  "Load a byte-compiled copy of the package."
  (delete-directory bench-folder t)
  (copy-directory "elisp" bench-folder nil t t)
  (add-to-list 'load-path bench-folder)
  (cl-assert (zerop (call-process-shell-command
                     (concat (shell-quote-argument bench-emacs) " -Q --batch -L artifacts/bench"
                             " -f batch-byte-compile artifacts/bench/*.el"))))
  (require 'org-repeat-by-cron)
  (require 'org-repeat-by-cron-dates)
  (setq org-repeat-by-cron-program (expand-file-name "bin/org-cron-bridge")))

(defun bench-seconds (function)
  "Return how long FUNCTION takes."
  (garbage-collect)
  (let ((start (float-time)))
    (funcall function)
    (- (float-time) start)))

(defun bench-quantile (numbers fraction)
  "Return the member of NUMBERS that is FRACTION of the way up."
  (nth (round (* fraction (1- (length numbers)))) (sort (copy-sequence numbers) #'<)))

(defun bench-wanted-p (label)
  "Return non-nil if the row LABEL is to be measured."
  (string-match-p (or (getenv "BENCH_ONLY") "") label))

(defun bench-compare (label rounds measured baseline)
  "Print LABEL and the ratio of MEASURED to BASELINE over ROUNDS.
Each is a function that returns seconds."
  (when (bench-wanted-p label)
    (funcall measured)
    (funcall baseline)
    (let* ((pairs (cl-loop for round below rounds
                           collect (if (cl-evenp round)
                                       (cons (funcall measured) (funcall baseline))
                                     (let ((first (funcall baseline))) (cons (funcall measured) first)))))
           (ratios (mapcar (lambda (pair) (/ (car pair) (cdr pair))) pairs)))
      (princ (format "%-52s %5.2f (%.2f-%.2f)  %8.2f ms / %8.2f ms\n" label
                     (bench-quantile ratios 0.5) (bench-quantile ratios 0.25) (bench-quantile ratios 0.75)
                     (* 1000 (bench-quantile (mapcar #'car pairs) 0.5))
                     (* 1000 (bench-quantile (mapcar #'cdr pairs) 0.5)))))))

(defvar bench-with-times nil
  "Non-nil gives each task a time of its own, so that no two are alike.")

(defun bench-task (i rule &optional fresh)
  "Return task number I, which repeats by RULE, or by +1w if that is nil.
Unless it is FRESH, it has been completed before."
  (let* ((day (org-time-from-absolute (+ (org-today) (% i 7))))
         (date (concat (format-time-string "%F %a" day)
                       (and bench-with-times (format " %02d:%02d" (+ 6 (% (/ i 60) 17)) (% i 60))))))
    (concat (format "* TODO Task %d\nSCHEDULED: <%s%s>\n:PROPERTIES:\n:ID: %d\n" i date (if rule "" " +1w") i)
            (and rule (format ":REPEAT_CRON: %s\n" (format-time-string rule day)))
            (and (equal rule "29 2 MON") ":REPEAT_DAY_AND: t\n")
            (and rule (not fresh) (format ":REPEAT_ANCHOR: %s\n" date))
            (and (not fresh) ":LAST_REPEAT: [2026-01-01 Thu 09:00]\n")
            ":END:\n")))

(defun bench-note (i)
  "Return note number I, which is done and has nothing to do with rules."
  (format "* DONE Note %d\nCLOSED: [2020-01-01 Wed 09:00]\n:PROPERTIES:\n:ID: n%d\n:END:\nSome words on it.\n" i i))

(defun bench-with-file (count rule fresh mode function &optional notes)
  "Call FUNCTION in a file of COUNT tasks, warmed up, with the mode on if MODE.
RULE and FRESH are for `bench-task'.  Each task has NOTES notes after it."
  (let* ((org-agenda-files (list (expand-file-name "tasks.org" bench-folder)))
         (create-lockfiles nil)
         (inhibit-message t))
    (with-temp-file (car org-agenda-files)
      (dotimes (i count)
        (insert (bench-task i rule fresh))
        (dotimes (note (or notes 0)) (insert (bench-note (+ (* i notes) note))))))
    (global-org-repeat-by-cron-mode (if mode 1 -1))
    (when mode (org-repeat-by-cron-next-time "* * *" nil))
    (let ((buffer (find-file (car org-agenda-files))))
      (unwind-protect (funcall function)
        (with-current-buffer buffer (set-buffer-modified-p nil))
        (kill-buffer buffer)))))

(defun bench-completion (count rule &optional fresh)
  "Return a function that gives the seconds per task to complete COUNT tasks.
RULE and FRESH are for `bench-task'."
  (lambda ()
    (bench-with-file
     count rule fresh rule
     (lambda ()
       (prog1 (/ (bench-seconds (lambda ()
                                  (dotimes (_ count)
                                    (org-todo 'done)
                                    (run-hooks 'post-command-hook)
                                    (undo-boundary)
                                    (outline-next-heading))))
                 count)
         (cl-assert (= count (how-many "^- State \"DONE\"" (point-min) (point-max)))))))))

(defvar org-repeat-by-cron-days-off)

(defun bench-with-days-off (days function)
  "Return FUNCTION with DAYS as the days off of all tasks."
  (lambda () (let ((org-repeat-by-cron-days-off days)) (funcall function))))

(defun bench-agenda (rule mode)
  "Return a function that gives the seconds for a 28-day agenda of 50 tasks.
RULE is for `bench-task', and MODE says whether the mode is on."
  (lambda ()
    (bench-with-file
     50 rule nil mode
     (lambda ()
       (prog1 (bench-seconds (lambda () (let (org-agenda-start-on-weekday) (org-agenda-list nil nil 28))))
         (cl-assert (= 200 (how-many "TODO Task" (point-min) (point-max)))))))))

(defun bench-large-agenda (rule)
  "Return a function that gives the seconds for a week of 100 tasks among 5,000.
RULE is for `bench-task'.  It is made five times, since one garbage
collection more or less would be a third of the time of one."
  (lambda ()
    (bench-with-file
     100 rule nil rule
     (lambda ()
       (prog1 (/ (bench-seconds (lambda () (let (org-agenda-start-on-weekday) (dotimes (_ 5) (org-agenda-list nil nil 7))))) 5)
         (cl-assert (= 100 (how-many "TODO Task" (point-min) (point-max))))))
     49)))

(defun bench-insert-old-habit (rule repeater)
  "Insert a habit with ten years of log.  It has RULE, the REPEATER .+1d, or both.
With both it has no anchor yet, so its log must be searched for a phone's tick."
  (let ((date (lambda (days-back) (format-time-string "%F %a" (org-time-from-absolute (- (org-today) days-back))))))
    (insert (format "* TODO Habit\nSCHEDULED: <%s%s>\n:PROPERTIES:\n:STYLE: habit\n" (funcall date 0) (if repeater " .+1d" ""))
            (if rule (format ":REPEAT_CRON: %s\n" rule) "")
            (if repeater "" (format ":REPEAT_ANCHOR: %s\n" (funcall date 0)))
            (format ":LAST_REPEAT: [%s 09:00]\n:END:\n:LOGBOOK:\n" (funcall date 1)))
    (dotimes (day 3652)
      (insert (format "- State \"DONE\"       from \"TODO\"       [%s 09:00]\n" (funcall date (1+ day)))))
    (insert ":END:\n")))

(defun bench-old-habit (rule repeater)
  "Return a function that gives the seconds for a week's agenda of one old habit.
RULE and REPEATER are for `bench-insert-old-habit'.  It is made ten times."
  (lambda ()
    (require 'org-habit)
    (bench-with-file
     0 nil nil rule
     (lambda ()
       (bench-insert-old-habit rule repeater)
       (let (org-agenda-start-on-weekday)
         (org-agenda-list nil nil 7)
         (prog1 (/ (bench-seconds (lambda () (dotimes (_ 10) (org-agenda-list nil nil 7)))) 10)
           (cl-assert (= 1 (how-many "TODO Habit.*\\*!" (point-min) (point-max))))))))))

(defun bench-export (skip)
  "Return a function that gives the seconds to export 30 tasks with REPEAT_SKIP.
SKIP is its value."
  (lambda ()
    (bench-with-file
     30 (concat "%e * *\n:REPEAT_SKIP: " skip) nil t
     (lambda ()
       (let ((org-icalendar-use-scheduled '(event-if-todo)) text)
         (prog1 (bench-seconds (lambda () (setq text (org-export-as 'icalendar))))
           (cl-assert (string-search "EXDATE" text))
           (cl-assert (= 31 (length (split-string text "^RRULE:"))))))))))

(defun bench-large-export (rule)
  "Return a function that gives the seconds to export 1,000 tasks, all different.
RULE is for `bench-task'."
  (lambda ()
    (let ((bench-with-times t))
      (bench-with-file
       1000 rule nil rule
       (lambda ()
         (let ((org-icalendar-use-scheduled '(event-if-todo)) text)
           (prog1 (bench-seconds (lambda () (setq text (org-export-as 'icalendar))))
             (cl-assert (= 1001 (length (split-string text "^RRULE:FREQ=WEEKLY")))))))))))

(defun bench-first-answer ()
  "Return the seconds from starting the program to its first date."
  (org-repeat-by-cron--disconnect)
  (bench-seconds (lambda () (org-repeat-by-cron-next-time "0 9 * * FRIL" nil))))

(defun bench-emacs-start ()
  "Return the seconds that a batch Emacs takes to load Org."
  (bench-seconds (lambda () (call-process bench-emacs nil nil nil "-Q" "--batch" "-l" "org"))))

(defun bench-memory ()
  "Print the program's peak memory after 20,000 different rules."
  (org-repeat-by-cron--disconnect)
  (dotimes (i 20000)
    (org-repeat-by-cron-next-time
     (format (if (cl-evenp i) "%d %d %d * *" "day %3$d of every month at %2$02d:%1$02d")
             (% i 60) (% (/ i 60) 24) (1+ (/ i 1440)))
     nil))
  (let* ((pid (process-id (get-process "org-cron-bridge")))
         (status (format "/proc/%d/status" pid))
         (kilobytes (if (file-exists-p status)
                        (with-temp-buffer
                          (insert-file-contents status)
                          (search-forward "VmHWM:")
                          (read (current-buffer)))
                      (alist-get 'rss (process-attributes pid)))))
    (princ (format "%-52s %5.1f MB\n" "Program's peak memory after 20,000 rules" (/ (* kilobytes 1024) 1e6)))))

(bench-load-package)
(princ (format "Emacs %s, Org %s\n" emacs-version (org-version)))
(let ((weekly "* * %a"))
  (bench-compare "Completion / Org's +1w" 11 (bench-completion 300 weekly) (bench-completion 300 nil))
  (bench-compare "First completion / Org's +1w" 11 (bench-completion 300 weekly t) (bench-completion 300 nil t))
  (bench-compare "Completion by a rare rule / Org's +1w" 11
                 (bench-completion 300 "29 2 MON") (bench-completion 300 nil))
  (bench-compare "Completion by an English rule / Org's +1w" 11 (bench-completion 300 "every %A") (bench-completion 300 nil))
  (bench-compare "Completion by an English rule / by cron" 11 (bench-completion 300 "every %A") (bench-completion 300 weekly))
  (bench-compare "Completion by English with a fork / by cron" 11
                 (bench-completion 300 "every %A except August, and the 15th of August") (bench-completion 300 weekly))
  (let ((working-days (bench-completion 300 "every %A or the next working day")))
    (bench-compare "Completion with days off set / without" 11 (bench-with-days-off "GB" working-days) working-days))
  (bench-compare "Per task, 500 tasks / 50" 9 (bench-completion 500 weekly) (bench-completion 50 weekly))
  (bench-compare "Per task, 5,000 tasks / 500" 3 (bench-completion 5000 weekly) (bench-completion 500 weekly))
  (bench-compare "Per task with Org's +1w, 5,000 tasks / 500" 3 (bench-completion 5000 nil) (bench-completion 500 nil))
  (bench-compare "Agenda of weekly rules / of +1w" 21 (bench-agenda weekly t) (bench-agenda nil nil))
  (bench-compare "Agenda of 100 rules in 5,000 entries / of +1w" 15 (bench-large-agenda weekly) (bench-large-agenda nil))
  (bench-compare "Agenda without rules, mode on / off" 31 (bench-agenda nil t) (bench-agenda nil nil))
  (bench-compare "Agenda without rules, mode off / off (the noise)" 31 (bench-agenda nil nil) (bench-agenda nil nil))
  ;; These load org-habit, which adds to the cost of any later agenda.
  (bench-compare "Agenda of a habit with ten years of log / with .+1d" 41 (bench-old-habit "every day" nil) (bench-old-habit nil t))
  (bench-compare "The ten years' habit with a rule and .+1d / .+1d" 41 (bench-old-habit "every day" t) (bench-old-habit nil t))
  (bench-compare "Export that skips holidays / that skips US" 15 (bench-export "holidays") (bench-export "US"))
  (bench-compare "Export of 1,000 weekly rules / of +1w" 11 (bench-large-export weekly) (bench-large-export nil))
  (bench-compare "Start to first answer / emacs -Q --batch -l org" 21 #'bench-first-answer #'bench-emacs-start))
(when (bench-wanted-p "memory") (bench-memory))

;;; bench.el ends here
