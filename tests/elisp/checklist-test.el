;;; checklist-test.el --- Boxes and subtasks that start afresh  -*- lexical-binding: t; -*-

;;; Commentary:

;; It is Wednesday 2026-03-04 at 10:00.

;;; Code:

(require 'fixture)

(defconst checklist-test-before
  "- [X] Inbox [1/2]
  - [X] Mail
  - [-] Paper
#+begin_example
- [X] Quoted
#+end_example
** DONE Prepare [1/1]
CLOSED: [2026-03-03 Tue 10:00] DEADLINE: <2026-03-04 Wed -1d> SCHEDULED: <2026-03-03 Tue 09:00-10:00>
Asked on <2026-03-02 Mon>.
*** DONE Print
CLOSED: [2026-03-03 Tue 10:00]
- [X] Toner
** TODO Water
SCHEDULED: <2026-03-07 Sat +3d>
- [X] Fern
*** DONE Fill the can
** DONE Old :ARCHIVE:
* DONE Other
- [X] Kept
"
  "What is below the task once it is all done.")

(defconst checklist-test-after
  (seq-reduce (lambda (text pair) (string-replace (car pair) (cdr pair) text))
              '(("[X] Inbox [1/2]" . "[ ] Inbox [0/2]") ("[X] Mail" . "[ ] Mail") ("[-]" . "[ ]") ("[X] Toner" . "[ ] Toner")
                ("DONE Prepare [1/1]" . "TODO Prepare [0/1]") ("DONE Print" . "TODO Print")
                ("CLOSED: [2026-03-03 Tue 10:00]\n" . "") ("CLOSED: [2026-03-03 Tue 10:00] " . "")
                ("03-04 Wed" . "03-11 Wed") ("03-03 Tue 09" . "03-10 Tue 09"))
              checklist-test-before)
  "The same, a week later and afresh.")

(defun checklist-test-task (&optional planning &rest properties)
  "Return a weekly task with a checklist, on PLANNING or today, with PROPERTIES."
  (concat (apply #'fixture-task "Wednesdays" (or planning "SCHEDULED: <2026-03-04 Wed>")
                 ":RESET_CHECK_BOXES: t" ":RESET_SUBTASKS: t" properties)
          checklist-test-before))

(defun checklist-test-below ()
  "Return the text below the task, with single spaces."
  (replace-regexp-in-string "Old +" "Old " (substring (fixture-text) (string-match "^- \\[.\\] Inbox" (fixture-text)))))

(ert-deftest checklist-starts-afresh-in-the-same-undo ()
  (dolist (command (list #'fixture-complete #'org-repeat-by-cron-skip #'org-repeat-by-cron-done))
    (fixture-with (checklist-test-task)
      (buffer-enable-undo)
      (funcall command)
      (should (equal (checklist-test-below) checklist-test-after))
      (primitive-undo 1 (seq-drop-while #'null buffer-undo-list))
      (should (equal (fixture-text) (checklist-test-task))))))

(ert-deftest checklist-starts-afresh-in-a-sync ()
  (dolist (text (list (string-replace "TODO Task" "DONE Task" (checklist-test-task))
                      (checklist-test-task "SCHEDULED: <2026-03-05 Thu .+1d>"
                                           ":REPEAT_ANCHOR: 2026-03-04 Wed" ":LAST_REPEAT: [2026-03-04 Wed 09:00]")))
    (fixture-with text
      (should (= 1 (org-repeat-by-cron-sync)))
      (should (equal (checklist-test-below) checklist-test-after)))))

(ert-deftest checklist-does-not-drift-when-the-task-is-put-off-or-moved ()
  (fixture-with (checklist-test-task "SCHEDULED: <2026-03-06 Fri>" ":REPEAT_ANCHOR: 2026-03-04 Wed")
    (fixture-complete)
    (should (equal (checklist-test-below) checklist-test-after)))
  (fixture-with (checklist-test-task)
    (org-repeat-by-cron-move nil "2026-03-06")
    (should (= 1 (fixture-count "DONE Prepare")))
    (fixture-complete)
    (should (equal (checklist-test-below) checklist-test-after))))

(ert-deftest checklist-is-left-alone-otherwise ()
  (dolist (case `((,(checklist-test-task nil ":REPEAT_COUNT: 1") ,#'fixture-complete)
                  (,(checklist-test-task) ,(lambda () (fixture-complete -1)))
                  (,(checklist-test-task) ,(lambda () (org-repeat-by-cron--call-off "2026-03-11")))
                  (,(string-replace ": t\n" ": nil\n" (checklist-test-task)) ,#'fixture-complete)))
    (fixture-with (car case)
      (funcall (cadr case))
      (should (equal (checklist-test-below) checklist-test-before)))))

(ert-deftest checklist-works-beside-org-checklist ()
  "That package clears all boxes below a task from this function, on any DONE."
  (cl-letf (((symbol-function 'org-reset-checkbox-state-maybe) #'org-reset-checkbox-state-subtree)
            (org-after-todo-state-change-hook
             (list (lambda () (when (org-entry-is-done-p) (funcall (intern "org-reset-checkbox-state-maybe")))))))
    (fixture-with (checklist-test-task nil ":REPEAT_COUNT: 2")
      (fixture-complete)
      (should (equal (checklist-test-below) checklist-test-after)))
    (fixture-with (checklist-test-task nil ":REPEAT_COUNT: 1")
      (fixture-complete)
      (should (equal (checklist-test-below) checklist-test-before)))))

(ert-deftest checklist-comes-back-when-its-last-subtask-closes-it ()
  (let ((org-after-todo-statistics-hook (list (lambda (_ open) (org-todo (if (zerop open) "DONE" "TODO")))))
        (org-log-done 'time))
    (fixture-with (concat (string-replace "Task" "Task [1/2]" (fixture-task "Wednesdays" "SCHEDULED: <2026-03-04 Wed>" ":RESET_SUBTASKS: t"))
                          "** DONE One\n** TODO Two\n")
      (search-forward "Two")
      (fixture-complete)
      (should (string-prefix-p "* TODO Task [0/2]\nSCHEDULED: <2026-03-11 Wed>" (fixture-text)))
      (should (string-suffix-p "** TODO One\n** TODO Two\n" (fixture-text))))))

;;; checklist-test.el ends here
