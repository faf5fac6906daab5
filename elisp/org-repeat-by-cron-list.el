;;; org-repeat-by-cron-list.el --- A table of all schedules  -*- lexical-binding: t; -*-

;;; Commentary:

;; Each line stands for its entry as an agenda line does, so the commands
;; work on it.

;;; Code:

(require 'tabulated-list)
(require 'org-repeat-by-cron-batch)
(require 'org-repeat-by-cron-command)
(require 'org-repeat-by-cron-occurrences)
(require 'org-repeat-by-cron-set)
(require 'org-repeat-by-cron-words)

(declare-function org-repeat-by-cron-describe "org-repeat-by-cron-describe")
(declare-function org-repeat-by-cron-menu "org-repeat-by-cron-menu")

(defvar org-repeat-by-cron--list-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map (kbd "RET") #'org-repeat-by-cron--list-visit)
    (define-key map "a" #'org-repeat-by-cron-align)
    (define-key map "d" #'org-repeat-by-cron-describe)
    (define-key map "e" #'org-repeat-by-cron-set)
    (define-key map "m" #'org-repeat-by-cron-menu)
    (define-key map "o" #'org-repeat-by-cron--call-off)
    (define-key map "p" #'org-repeat-by-cron--pause)
    (define-key map "r" #'org-repeat-by-cron-remove)
    (define-key map "s" #'org-repeat-by-cron-skip)
    (define-key map "v" #'org-repeat-by-cron-move)
    (define-key map "x" #'org-repeat-by-cron--add-date)
    (define-key map [remap undo] #'org-repeat-by-cron--list-undo)
    map)
  "The keys of the list of schedules.")

(defun org-repeat-by-cron--list-row (entry summary check)
  "Return the columns for ENTRY at point, from the answers SUMMARY and CHECK."
  (let* ((fault (plist-get check :fault))
         (warning (org-repeat-by-cron--first-warning (org-repeat-by-cron--drawer) (car (append (plist-get check :warnings) nil))))
         (summary (plist-get summary :summary)))
    (vector (propertize (org-link-display-format (org-no-properties (org-get-heading t t t t)))
                        'org-hd-marker (copy-marker (point) t))
            (or (plist-get summary :meaning) (plist-get entry :cron) "")
            (cond ((org-repeat-by-cron--cancelled-p entry) "finished")
                  ((org-entry-is-done-p) "done")
                  ((plist-get summary :next) (org-repeat-by-cron--date-text (plist-get summary :next)))
                  (t ""))
            (if-let* ((streak (plist-get summary :streak)))
                (format "%d/%d" (plist-get streak :current) (plist-get streak :best))
              "")
            (cond ((org-repeat-by-cron--cancelled-p entry) "")
                  (fault (org-repeat-by-cron--fault-text check))
                  (t (propertize (or warning "") 'face 'warning))))))

(defun org-repeat-by-cron--list-rows ()
  "Return an element of `tabulated-list-entries' for each schedule in the agenda."
  (let (found)
    (dolist (buffer (org-repeat-by-cron--buffers t))
      (with-current-buffer buffer
        (org-repeat-by-cron--each-entry
         (lambda (entry) (push (list (copy-marker (point) t) buffer :entry (org-repeat-by-cron--with-whole-log entry)) found)))))
    (setq found (nreverse found))
    (cl-loop for (heading _ _ entry) in found
             for summary in (org-repeat-by-cron--ask-all :tasks/describe (mapcar #'cdr found))
             for check in (org-repeat-by-cron--ask-all :tasks/check (mapcar #'cdr found))
             unless (org-repeat-by-cron--no-rule-p check)
             collect (list heading (org-with-point-at heading (org-repeat-by-cron--list-row entry summary check))))))

(defun org-repeat-by-cron--list-visit ()
  "Show the entry of this line."
  (interactive)
  (org-goto-marker-or-bmk (org-repeat-by-cron--target)))

(define-derived-mode org-repeat-by-cron--list-mode tabulated-list-mode "Schedules"
  "Major mode for the list of schedules.

\\{org-repeat-by-cron--list-mode-map}"
  :interactive nil
  (setq tabulated-list-format [("Task" 20 t) ("Repeats" 26 t) ("Next" 21 t) ("Streak" 7 nil) ("Fault" 0 t)]
        tabulated-list-sort-key '("Next")
        tabulated-list-entries #'org-repeat-by-cron--list-rows)
  (tabulated-list-init-header))

;;;###autoload
(defun org-repeat-by-cron-list ()
  "Show a table of every schedule in the agenda files.
It has each one's meaning, next date, present and best streak, and any
fault.  The package's commands work on its lines."
  (interactive)
  (pop-to-buffer-same-window (get-buffer-create "*Repeat schedules*"))
  (org-repeat-by-cron--list-mode)
  (tabulated-list-print)
  (message "RET visit, e edit, s skip, v move, d describe, S sort, m menu of all keys"))

(provide 'org-repeat-by-cron-list)
;;; org-repeat-by-cron-list.el ends here
